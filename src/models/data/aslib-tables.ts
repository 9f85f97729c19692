// The ARFF files of an ASlib scenario, and their cells.
import { existsSync } from "node:fs";
import { InputError } from "../../core/errors.js";
import { readSource } from "../../core/text/read.js";
import { type Arff, type ArffRow, attributeIndex, parseArff } from "./arff.js";

/** Our own addition to the format: the runs that are no failures, though their status is `other`. */
export const UNFINISHED_FILE = "unfinished_runs.arff";
/** Likewise: each instance's group, family and digest. */
export const LABELS_FILE = "instance_labels.arff";

export const readArff = async (file: string): Promise<Arff> => parseArff((await readSource(file)).text, file);
export const readOptional = async (file: string): Promise<Arff | undefined> =>
  existsSync(file) ? readArff(file) : undefined;

export function textAt({ file, attributes }: Arff, { cells, line }: ArffRow, column: number): string {
  const cell = cells[column];
  if (!cell) throw new InputError(`${attributes[column]} is missing`, { file, line });
  return cell;
}

/** NaN where the value is missing. */
export function numberAt({ file, attributes }: Arff, { cells, line }: ArffRow, column: number): number {
  const cell = cells[column];
  if (cell === undefined || /^(nan?|[+-]?inf(inity)?)$/i.test(cell)) return Number.NaN;
  if (cell === "" || Number.isNaN(Number(cell))) {
    throw new InputError(`${attributes[column]} is "${cell}", which is no number`, { file, line });
  }
  return Number(cell);
}

export function rowsByInstance(arff: Arff | undefined): Map<string, ArffRow[]> {
  const rows = new Map<string, ArffRow[]>();
  if (!arff) return rows;
  const column = attributeIndex(arff, "instance_id");
  for (const row of arff.rows) {
    const instance = textAt(arff, row, column);
    rows.set(instance, [...(rows.get(instance) ?? []), row]);
  }
  return rows;
}
