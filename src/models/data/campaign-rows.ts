// The rows of a campaign's runs.csv, which hold all that is needed to score its runs again or to add to them.
import { quoted } from "../../core/errors.js";
import type { Cell, Row } from "../../core/text/rows.js";
import type { Table } from "../../core/text/table.js";
import { parseTrace } from "./trace.js";

export const AXES = ["seconds", "effort"] as const;
export type Axis = (typeof AXES)[number];

/** A run is `superseded` if it stopped at a target that has since been beaten. */
const STATUSES = ["target", "optimal", "cutoff", "crash", "not_applicable", "capped", "superseded"] as const;

export interface CampaignRow {
  instance: string;
  solver: string;
  seed: number;
  status: (typeof STATUSES)[number];
  /** For a success, when it reached the target. Runs of earlier releases have no effort and no trace. */
  seconds: number;
  effort?: number;
  length?: number;
  target: number;
  /** Of a success, the campaign's; of any other run, the limit that it had. */
  cutoff: number;
  error?: string;
  /** What the cutoff counts. */
  measure: Axis;
  /** The shortest length known. */
  best: number;
  proven?: boolean;
  gap?: number;
  group?: string;
  digest?: string;
  /** The digest of the solver's definition and, for a selector, that of its model. */
  definition?: string;
  model?: string;
  machine?: string;
  trace?: string;
}

const COLUMNS = [
  ...["instance", "solver", "seed", "status", "seconds", "length", "target", "cutoff", "error", "effort", "measure"],
  ...["best", "proven", "gap", "group", "digest", "definition", "model", "machine", "trace"],
] as (keyof CampaignRow)[];

export function campaignTable(rows: CampaignRow[]): Cell[][] {
  const cellOf = (value: Cell | boolean): Cell => (typeof value === "boolean" ? (value ? "yes" : undefined) : value);
  return [COLUMNS, ...rows.map((row) => COLUMNS.map((column) => cellOf(row[column])))];
}

export const isCampaignTable = (titles: string[]): boolean =>
  ["trace", "best", "measure", "seed"].every((title) => titles.includes(title));

function parseRow(table: Table, columns: Map<string, number>, row: Row): Omit<CampaignRow, "instance"> {
  const text = (title: keyof CampaignRow) => row.cells[columns.get(title) ?? -1] || undefined;
  const fault = (title: keyof CampaignRow, cause: string) =>
    table.fault(text(title) ? `${title} is ${quoted(text(title))}, which ${cause}` : `${title} is missing`, row.line);
  const number = (title: keyof CampaignRow, least = Number.NEGATIVE_INFINITY): number => {
    const value = text(title) ? table.number(row, columns.get(title) as number, title) : Number.NaN;
    if (!(value >= least)) throw fault(title, "is too small");
    return value;
  };
  const optional = (title: keyof CampaignRow, least?: number) => (text(title) ? number(title, least) : undefined);
  const oneOf = <Word>(title: keyof CampaignRow, words: readonly Word[]): Word => {
    const word = words.find((known) => known === text(title));
    if (word === undefined) throw fault(title, `is none of ${words.join(", ")}`);
    return word;
  };
  const [solver, trace] = [text("solver"), text("trace")];
  if (solver === undefined) throw fault("solver", "");
  if (trace && !parseTrace(trace, number("length"))) throw fault("trace", "is not made of seconds:effort:excess");
  const measure = oneOf("measure", AXES);
  return {
    ...{ solver, seed: number("seed", 0), status: oneOf("status", STATUSES), measure, trace },
    ...{ seconds: number("seconds", 0), effort: (measure === "effort" ? number : optional)("effort", 0) },
    ...{ length: optional("length"), target: number("target"), best: number("best"), gap: optional("gap", 0) },
    ...{ cutoff: number("cutoff", Number.MIN_VALUE), proven: text("proven") === "yes", error: text("error") },
    ...{ group: text("group"), digest: text("digest"), definition: text("definition") },
    ...{ model: text("model"), machine: text("machine") },
  };
}

/** Makes the reader of a table's rows. */
export function campaignRowReader(table: Table, titles: string[]): (row: Row, instance: string) => CampaignRow {
  const columns = new Map(titles.map((title, column) => [title, column]));
  return (row, instance) => ({ instance, ...parseRow(table, columns, row) });
}
