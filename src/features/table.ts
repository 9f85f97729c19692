import type { Features } from "./compute.js";
import { FEATURE_GROUPS, FEATURE_NAMES } from "./groups.js";

/** The columns of a feature table after `instance`: the features, then the cost of each group. */
export const FEATURE_COLUMNS = [...FEATURE_NAMES, ...FEATURE_GROUPS.map(({ name }) => `seconds.${name}`)];

/** The features by column, in the order of FEATURE_COLUMNS. */
export function featureRecord({ values, seconds }: Features): Features["values"] {
  return { ...values, ...Object.fromEntries(Object.entries(seconds).map(([name, cost]) => [`seconds.${name}`, cost])) };
}

/** One row of a feature table; a missing value is undefined. */
export function featureCells(features: Features, columns = FEATURE_COLUMNS): (number | undefined)[] {
  const record = featureRecord(features);
  return columns.map((column) => record[column] ?? undefined);
}
