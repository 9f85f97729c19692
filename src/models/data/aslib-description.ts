import { LineCounter, parseDocument } from "yaml";
import { z } from "zod";
import { InputError } from "../../core/errors.js";

export interface AslibDescription {
  name?: string;
  cutoff?: number;
  /** The attribute of algorithm_runs.arff that holds the seconds. */
  measure: string;
  solvers: string[];
  steps: { name: string; provides: string[]; requires: string[] }[];
  defaultSteps?: string[];
}

// YAML is read as text throughout, so that a feature called `1e3` or `no` keeps its name.
const names = z.union([z.array(z.string()), z.string().transform((one) => (/^(|null|~|\?)$/.test(one) ? [] : [one]))]);
const step = z.union([
  z.object({ provides: names.default([]), requires: names.default([]) }),
  names.transform((provides) => ({ provides, requires: [] })),
]);
const mapOrNothing = <T extends z.ZodType>(value: T) =>
  z.preprocess((given) => (typeof given === "string" ? {} : given), z.record(z.string(), value));
const schema = z.object({
  scenario_id: z.string().optional(),
  algorithm_cutoff_time: z.union([z.literal("?").transform(() => undefined), z.coerce.number().positive()]).optional(),
  performance_measures: names,
  performance_type: names.default(["runtime"]),
  metainfo_algorithms: mapOrNothing(z.unknown()).default({}),
  feature_steps: mapOrNothing(step).default({}),
  default_steps: names.optional(),
});

/** Reads an ASlib scenario's description.txt. */
export function parseDescription(text: string, file: string): AslibDescription {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { schema: "failsafe", lineCounter, prettyErrors: false });
  const [error] = document.errors;
  if (error) throw new InputError(error.message, { file, line: lineCounter.linePos(error.pos[0]).line });
  const parsed = schema.safeParse(document.toJS());
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw new InputError(`${path.join(".") || "not an ASlib description"}: ${message}`, { file });
  }
  const { data } = parsed;
  const measure = data.performance_measures[data.performance_type.indexOf("runtime")];
  if (measure === undefined) {
    throw new InputError("no performance measure is a runtime, and PAR10 needs one", { file });
  }
  const steps = Object.entries(data.feature_steps).map(([name, details]) => ({ name, ...details }));
  const unknown = [...steps.flatMap(({ requires }) => requires), ...(data.default_steps ?? [])].find(
    (name) => !Object.hasOwn(data.feature_steps, name),
  );
  if (unknown !== undefined) throw new InputError(`the feature step ${unknown} is used but not defined`, { file });
  return {
    name: data.scenario_id,
    cutoff: data.algorithm_cutoff_time,
    measure,
    solvers: Object.keys(data.metainfo_algorithms),
    steps,
    defaultSteps: data.default_steps,
  };
}
