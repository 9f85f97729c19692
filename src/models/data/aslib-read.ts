import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { InputError } from "../../core/errors.js";
import { readSource } from "../../core/text/read.js";
import { listSome } from "../model.js";
import { mean } from "../statistics.js";
import { type Arff, type ArffRow, attributeIndex, parseArff } from "./arff.js";
import { type AslibDescription, parseDescription } from "./aslib-description.js";
import {
  assembleScenario,
  type Labels,
  type LoadedScenario,
  type RecordedFeatures,
  type RunRecord,
} from "./assemble.js";
import { chooseCutoff, isSuccess, saysRuledOut } from "./run-values.js";

/** Any further values of a categorical feature count as one. */
const MOST_CATEGORIES = 100;

const readText = async (file: string) => (await readSource(file)).text;

const readArff = async (file: string): Promise<Arff> => parseArff(await readText(file), file);
const readOptional = async (file: string): Promise<Arff | undefined> => (existsSync(file) ? readArff(file) : undefined);

function textAt({ file, attributes }: Arff, { cells, line }: ArffRow, column: number): string {
  const cell = cells[column];
  if (!cell) throw new InputError(`${attributes[column]} is missing`, { file, line });
  return cell;
}

/** NaN where the value is missing. */
function numberAt({ file, attributes }: Arff, { cells, line }: ArffRow, column: number): number {
  const cell = cells[column];
  if (cell === undefined || /^(nan?|[+-]?inf(inity)?)$/i.test(cell)) return Number.NaN;
  if (cell === "" || Number.isNaN(Number(cell))) {
    throw new InputError(`${attributes[column]} is "${cell}", which is no number`, { file, line });
  }
  return Number(cell);
}

function rowsByInstance(arff: Arff | undefined): Map<string, ArffRow[]> {
  const rows = new Map<string, ArffRow[]>();
  if (!arff) return rows;
  const column = attributeIndex(arff, "instance_id");
  for (const row of arff.rows) {
    const instance = textAt(arff, row, column);
    rows.set(instance, [...(rows.get(instance) ?? []), row]);
  }
  return rows;
}

/** For each instance, the named attributes averaged over the repetitions that have them. */
function averages(arff: Arff, names: string[]): Map<string, number[]> {
  const columns = names.map((name) => attributeIndex(arff, name));
  const average = (rows: ArffRow[], column: number): number =>
    mean(rows.map((row) => numberAt(arff, row, column)).filter(Number.isFinite));
  return new Map([...rowsByInstance(arff)].map(([name, rows]) => [name, columns.map((at) => average(rows, at))]));
}

function runRecords(arff: Arff, measure: string): RunRecord[] {
  const [instance, repetition, solver, time, status] = [
    "instance_id",
    "repetition",
    "algorithm",
    measure,
    "runstatus",
  ].map((name) => attributeIndex(arff, name));
  return arff.rows.map((row) => {
    const place = { file: arff.file, line: row.line };
    const seconds = numberAt(arff, row, time);
    const solved = isSuccess(row.cells[status] ?? "other", place);
    if (solved && !(seconds >= 0)) throw new InputError("a successful run needs a time of at least 0", place);
    return {
      instance: textAt(arff, row, instance),
      solver: textAt(arff, row, solver),
      repetition: row.cells[repetition],
      seconds: solved ? seconds : Number.POSITIVE_INFINITY,
      isRuledOut: saysRuledOut(row.cells[status]),
      place,
    };
  });
}

/** The folds of the first repetition. */
function foldLabels(arff: Arff | undefined): Map<string, Labels> {
  if (!arff) return new Map();
  const [repetition, fold] = ["repetition", "fold"].map((name) => attributeIndex(arff, name));
  const foldOf = (rows: ArffRow[]): Labels => {
    const [first] = rows.toSorted((a, b) => numberAt(arff, a, repetition) - numberAt(arff, b, repetition));
    return { fold: textAt(arff, first, fold) };
  };
  return new Map([...rowsByInstance(arff)].map(([name, rows]) => [name, foldOf(rows)]));
}

/** The table with a column `name=value`, of 0 or 1, for each value of a categorical feature, and the names for each feature. */
function withIndicators(arff: Arff, features: string[]): { table: Arff; namesOf: Map<string, string[]> } {
  const table = {
    ...arff,
    attributes: [...arff.attributes],
    rows: arff.rows.map((row) => ({ ...row, cells: [...row.cells] })),
  };
  const namesOf = new Map(features.map((name) => [name, [name]]));
  for (const name of features) {
    const column = attributeIndex(arff, name);
    const values = arff.categorical.has(arff.attributes[column])
      ? [...new Set(arff.rows.flatMap(({ cells }) => cells[column] ?? []))]
      : [];
    if (values.every((value) => value !== "" && !Number.isNaN(Number(value)))) continue;
    const kept = values.sort().slice(0, MOST_CATEGORIES);
    namesOf.set(
      name,
      kept.map((value) => `${name}=${value}`),
    );
    table.attributes.push(...(namesOf.get(name) as string[]));
    for (const { cells } of table.rows)
      cells.push(...kept.map((value) => cells[column] && String(Number(cells[column] === value))));
  }
  return { table, namesOf };
}

async function readFeatures(folder: string, { steps }: AslibDescription): Promise<RecordedFeatures> {
  const provided = steps.flatMap(({ provides }) => provides);
  const { table, namesOf } = withIndicators(await readArff(join(folder, "feature_values.arff")), [
    ...new Set(provided),
  ]);
  const costTable = await readOptional(join(folder, "feature_costs.arff"));
  const statusTable = await readOptional(join(folder, "feature_runstatus.arff"));
  const groupOf = new Map(steps.flatMap(({ name, provides }) => provides.map((feature) => [feature, name])));
  const features = [...groupOf].flatMap(([feature, group]) =>
    (namesOf.get(feature) ?? []).map((name) => ({ name, group })),
  );
  features.sort((a, b) => attributeIndex(table, a.name) - attributeIndex(table, b.name));
  const stepNames = steps.map(({ name }) => name);
  const costs = costTable && averages(costTable, stepNames);
  const statuses = rowsByInstance(statusTable);
  const presolved: string[] = [];

  const rows: RecordedFeatures["rows"] = new Map();
  const names = features.map(({ name }) => name);
  for (const [instance, values] of averages(table, names)) {
    const statusesOf = (step: string) =>
      statusTable ? (statuses.get(instance) ?? []).map(({ cells }) => cells[attributeIndex(statusTable, step)]) : [];
    const failed = stepNames.filter((step) => {
      const all = statusesOf(step);
      return all.length > 0 && all.every((status) => /^(timeout|memout|crash)$/i.test(status ?? ""));
    });
    if (stepNames.some((step) => statusesOf(step).includes("presolved"))) presolved.push(instance);
    rows.set(instance, {
      values: values.map((value, column) => (failed.includes(features[column].group) ? Number.NaN : value)),
      seconds: stepNames.map((_, step) => Math.max(0, costs?.get(instance)?.[step] || 0)),
    });
  }
  const notes = costs ? [] : ["there is no feature_costs.arff, so features count as free"];
  if (presolved.length > 0) notes.push(`solved by a feature step, which earns no credit here: ${listSome(presolved)}`);
  return { file: table.file, features, groups: steps.map(({ name, requires }) => ({ name, requires })), rows, notes };
}

export const isAslibFolder = (folder: string): boolean =>
  ["description.txt", "algorithm_runs.arff"].some((file) => existsSync(join(folder, file)));

/** Reads a scenario in the format of ASlib (Bischl et al. 2016), with the feature steps that it uses by default. */
export async function readAslib(
  folder: string,
  cutoff?: number,
): Promise<LoadedScenario & { defaultGroups?: string[] }> {
  const file = join(folder, "description.txt");
  const description = parseDescription(await readText(file), file);
  const runs = await readArff(join(folder, "algorithm_runs.arff"));
  const features = await readFeatures(folder, description);
  const records = runRecords(runs, description.measure);
  const labels = foldLabels(await readOptional(join(folder, "cv.arff")));
  const run = new Set(records.map(({ solver }) => solver));
  const unrun = description.solvers.filter((solver) => !run.has(solver));
  const solvers = description.solvers.filter((solver) => run.has(solver));
  const notes =
    unrun.length > 0 ? [`left out, being listed in description.txt but having no runs: ${listSome(unrun)}`] : [];
  const loaded = assembleScenario(
    { name: description.name ?? basename(resolve(folder)), cutoff: chooseCutoff(description.cutoff, cutoff, file) },
    { file: runs.file, records, instances: [...features.rows.keys()], solvers, labels, notes },
    features,
  );
  return { ...loaded, defaultGroups: description.defaultSteps };
}
