import type { Cell } from "../core/text/rows.js";
import type { Features } from "./compute.js";

/** The features by column: the values, then the cost of each group. */
export function featureRecord({ values, seconds }: Features): Features["values"] {
  return { ...values, ...Object.fromEntries(Object.entries(seconds).map(([name, cost]) => [`seconds.${name}`, cost])) };
}

/** A header and a row for each instance. A missing value is an empty cell. */
export function featureTable(byInstance: Map<string, Features>): Cell[][] {
  const records = [...byInstance].map(([name, features]) => ({ name, record: featureRecord(features) }));
  const columns = [...new Set(records.flatMap(({ record }) => Object.keys(record)))];
  return [
    ["instance", ...columns],
    ...records.map(({ name, record }) => [name, ...columns.map((column) => record[column] ?? undefined)]),
  ];
}
