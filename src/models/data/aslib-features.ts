import { join } from "node:path";
import { listSome } from "../model.js";
import { mean } from "../statistics.js";
import { type Arff, type ArffRow, attributeIndex } from "./arff.js";
import type { AslibDescription } from "./aslib-description.js";
import { numberAt, readArff, readOptional, rowsByInstance } from "./aslib-tables.js";
import type { RecordedFeatures } from "./records.js";

/** Any further values of a categorical feature count as one. */
const MOST_CATEGORIES = 100;

/** For each instance, the named attributes averaged over the repetitions that have them. */
function averages(arff: Arff, names: string[]): Map<string, number[]> {
  const columns = names.map((name) => attributeIndex(arff, name));
  const average = (rows: ArffRow[], column: number): number =>
    mean(rows.map((row) => numberAt(arff, row, column)).filter(Number.isFinite));
  return new Map([...rowsByInstance(arff)].map(([name, rows]) => [name, columns.map((at) => average(rows, at))]));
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

export async function readFeatures(folder: string, { steps }: AslibDescription): Promise<RecordedFeatures> {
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
