// A model's choices for many instances: from their files, from a table of their features, or from both.
import { choiceFrom } from "../choosing/choice.js";
import { predictFrom, unknownFeatures } from "../choosing/prediction.js";
import { InputError } from "../core/errors.js";
import { readSource } from "../core/text/read.js";
import { readInstance } from "../formats/instance-file.js";
import { findInstances } from "../formats/instance-paths.js";
import type { ReadOptions } from "../formats/options.js";
import { isAslibFolder } from "../models/data/aslib-read.js";
import { parseFeatureTable } from "../models/data/csv-features.js";
import { matchNames } from "../models/data/match-names.js";
import { checkModelFits, type FeatureValues, listSome, type Model } from "../models/model.js";
import { loadModel } from "../models/model-file.js";
import { checkModel } from "../models/model-schema.js";
import { outlineFrom } from "../models/opening.js";
import { Planner } from "../models/planner.js";
import { shippedModel } from "../models/shipped-model.js";
import { checkOptions } from "../running/check-options.js";
import { loadPortfolio } from "../running/members.js";
import { NODE, select } from "../running/node-host.js";
import type { SelectOptions } from "../running/options.js";
import { describeChoice } from "../running/select.js";
import type { Selection, SelectionByFeatures } from "../running/solution.js";
import { hasCampaign } from "./campaign/campaign-file.js";
import { loadData } from "./evaluation/load-data.js";
import { valuesByInstance } from "./evaluation/replay.js";

export interface SelectAllOptions extends Omit<SelectOptions, "features"> {
  /** A table with a row for each instance. Beside instance files, it gives the features that are not to be computed. */
  features?: string;
  read?: ReadOptions;
  /** Files in the folders that are no instances. */
  besides?: (string | undefined)[];
  onProgress?: (done: number, total: number) => void;
}

interface FeatureRows {
  file: string;
  names: string[];
  rows: Map<string, { values: FeatureValues; ruledOut?: string[] }>;
}

const isDataFolder = (path: string): boolean => isAslibFolder(path) || hasCampaign(path);

async function rowsOfTable(file: string, read?: ReadOptions): Promise<FeatureRows> {
  const { features, rows } = parseFeatureTable(await readSource(file, read));
  const names = features.map(({ name }) => name);
  const byName = (values: number[]) => Object.fromEntries(names.map((name, column) => [name, values[column]]));
  return { file, names, rows: new Map([...rows].map(([name, { values }]) => [name, { values: byName(values) }])) };
}

async function rowsOfFolder(folder: string, { featureGroups }: Model): Promise<FeatureRows> {
  // An ASlib scenario has more features than it gives by default.
  const { scenario } = await loadData({ folder, featureGroups: isAslibFolder(folder) ? featureGroups : undefined });
  const values = valuesByInstance(scenario);
  return {
    file: folder,
    names: scenario.features.map(({ name }) => name),
    rows: new Map(scenario.instances.map(({ name, ruledOut }, row) => [name, { values: values[row], ruledOut }])),
  };
}

/** With no instance and no portfolio, every solver of the model may run, unless the data rules it out. */
function selectByFeatures(
  model: Model,
  { file, names, rows }: FeatureRows,
  cutoff = model.cutoff,
): SelectionByFeatures[] {
  const solvers = model.solvers.map(({ id }) => id);
  checkModelFits(model, { owner: "this table", solvers, features: names }, file);
  const planner = new Planner(model);
  const predictions = predictFrom(
    model,
    [...rows.values()].map(({ values }) => values),
  );
  return [...rows].map(([name, { values, ruledOut = [] }], row) => {
    const applying = solvers.filter((id) => !ruledOut.includes(id));
    const eligible = applying.length > 0 ? applying : solvers;
    const reasons = Object.fromEntries(
      solvers.filter((id) => !eligible.includes(id)).map((id) => [id, "the data says that it does not apply"]),
    );
    const outline = outlineFrom((feature) => values[feature]);
    const choice = choiceFrom(planner, predictions[row], {
      eligible,
      ruledOut: reasons,
      cutoff,
      cities: outline.cities,
    });
    const opening = planner.opening(outline, eligible);
    return { name, ...describeChoice(model, outline.cities, choice, opening ? [opening] : []) };
  });
}

async function selectByInstances(
  paths: readonly string[],
  model: Model,
  table: FeatureRows | undefined,
  options: SelectAllOptions,
): Promise<Selection[]> {
  const { features, read, besides = [], onProgress, onWarning, ...settings } = options;
  const files = findInstances(paths, [features, ...besides]);
  const matches = matchNames(
    files.map(({ name }) => name),
    [...(table?.rows.keys() ?? [])],
  );
  if (table) {
    const absent = files.filter((_, at) => matches[at] === undefined).map(({ name }) => name);
    if (absent.length > 0) throw new InputError(`there is no row for ${listSome(absent)}`, { file: table.file });
    const lacking = unknownFeatures(model).filter((name) => !table.names.includes(name));
    if (lacking.length > 0)
      throw new InputError(`the model also needs the features ${listSome(lacking)}`, { file: table.file });
  }
  const warned = new Set<string>();
  const warnOnce = (message: string) => {
    if (!warned.has(message)) onWarning?.(message);
    warned.add(message);
  };
  const selections: Selection[] = [];
  for (const [at, { name, file }] of files.entries()) {
    onProgress?.(at, files.length);
    const instance = await readInstance(file, { onWarning, ...read });
    const given = table?.rows.get(matches[at] as string)?.values;
    const selection = await select(instance, { ...settings, features: given, onWarning: warnOnce });
    selections.push({ ...selection, name });
  }
  return selections;
}

/** `paths` are instance files and folders of them, or one bench folder or ASlib scenario, whose features are then used. */
export async function selectAll(
  paths: readonly string[],
  options: SelectAllOptions = {},
): Promise<(Selection | SelectionByFeatures)[]> {
  const { portfolio, features, read, cutoff } = options;
  checkOptions({ cutoff, portfolio, model: options.model });
  const source = options.model ?? (await loadPortfolio(NODE, portfolio)).model;
  const model =
    source === undefined ? shippedModel() : typeof source === "string" ? await loadModel(source) : checkModel(source);
  const folder = paths.find(isDataFolder);
  if (folder !== undefined) {
    if (paths.length > 1 || features !== undefined)
      throw new InputError("this folder has its own features, so give it alone", { file: folder });
    return selectByFeatures(model, await rowsOfFolder(folder, model), cutoff);
  }
  const table = features === undefined ? undefined : await rowsOfTable(features, read);
  if (paths.length > 0) return selectByInstances(paths, model, table, options);
  if (!table) throw new InputError("give an instance, a folder, or a table with --features");
  return selectByFeatures(model, table, cutoff);
}
