import { LineCounter, parseDocument } from "yaml";
import * as z from "zod";
import { InputError } from "../../core/errors.js";
import type { Goal } from "../scenario.js";

export interface AslibDescription {
  name?: string;
  cutoff?: number;
  /** The attribute of algorithm_runs.arff by which runs are scored. */
  measure: string;
  goal: Goal;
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
  algorithm_cutoff_time: z.union([z.literal("?").transform(() => undefined), z.coerce.number()]).optional(),
  performance_measures: names,
  performance_type: names.default(["runtime"]),
  maximize: names.default([]),
  // Our own addition, which other readers pass over.
  gap_percent: z.coerce.number().nonnegative().optional(),
  metainfo_algorithms: mapOrNothing(z.unknown()).default({}),
  feature_steps: mapOrNothing(step).default({}),
  algorithm_feature_steps: mapOrNothing(z.unknown()).default({}),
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
  const [[measure], [kind]] = [data.performance_measures, data.performance_type];
  if (measure === undefined) throw new InputError("it names no performance measure", { file });
  if (kind !== "runtime" && kind !== "solution_quality") {
    const cause = `the primary measure, ${measure}, is of the type ${kind}, which is neither runtime nor solution_quality`;
    throw new InputError(cause, { file });
  }
  const isMaximised = /^(true|yes)$/i.test(data.maximize[0] ?? "");
  const goal: Goal =
    kind === "runtime"
      ? { kind: measure === "effort" ? "effort" : "time", ...(data.gap_percent && { gap: data.gap_percent }) }
      : { kind: "quality", measure, ...(isMaximised && { isNegated: true }) };
  const cutoff = data.algorithm_cutoff_time;
  if (kind === "runtime" && (cutoff ?? 1) <= 0) throw new InputError("algorithm_cutoff_time must be above 0", { file });
  // Steps that describe the solvers are of no use to a selector with a forest for each.
  const isOfSolvers = (name: string) =>
    Object.hasOwn(data.algorithm_feature_steps, name) && !Object.hasOwn(data.feature_steps, name);
  const defaultSteps = data.default_steps?.filter((name) => !isOfSolvers(name));
  const steps = Object.entries(data.feature_steps).map(([name, details]) => ({ name, ...details }));
  const unknown = [...steps.flatMap(({ requires }) => requires), ...(defaultSteps ?? [])].find(
    (name) => !Object.hasOwn(data.feature_steps, name),
  );
  if (unknown !== undefined) throw new InputError(`the feature step ${unknown} is used but not defined`, { file });
  return {
    name: data.scenario_id,
    // A quality does not depend on the cutoff, which is often given as 0.
    cutoff: kind === "runtime" || (cutoff ?? 0) > 0 ? cutoff : 1,
    measure,
    goal,
    solvers: Object.keys(data.metainfo_algorithms),
    steps,
    defaultSteps,
  };
}
