import { createRequire } from "node:module";
import type * as Library from "ml-random-forest";

/** A row goes left when its value in the column is below the split value. */
export type TreeNode =
  { distribution: number } | { splitColumn: number; splitValue: number; left: TreeNode; right: TreeNode };

/** The part of ml-random-forest's stored regression forest that its predictor reads. */
export interface Forest {
  name: "RFRegression";
  selectionMethod: "mean";
  baseModel: {
    isClassifier: false;
    nEstimators: number;
    /** For each tree, the table's column behind each of the tree's own. */
    indexes: number[][];
    estimators: { name: "DTRegression"; options: object; root: TreeNode }[];
  };
}

export function packForest(trees: { root: TreeNode; columns: number[] }[]): Forest {
  return {
    name: "RFRegression",
    selectionMethod: "mean",
    baseModel: {
      isClassifier: false,
      nEstimators: trees.length,
      indexes: trees.map(({ columns }) => columns),
      estimators: trees.map(({ root }) => ({ name: "DTRegression", options: {}, root })),
    },
  };
}

type LibraryModel = Parameters<typeof Library.RandomForestRegression.load>[0];

// Required on first use rather than imported: a model that needs no features never pays for the library.
const require = createRequire(import.meta.url);

/** Each forest's prediction for each row. */
export function predictForests(forests: Forest[], rows: number[][]): number[][] {
  if (forests.length === 0) return [];
  const { RandomForestRegression }: typeof Library = require("ml-random-forest");
  const { Matrix }: typeof import("ml-matrix") = require("ml-matrix");
  const table = new Matrix(rows);
  // The library's typings ask for training settings that its loader does not need, one of them misspelt.
  return forests.map((forest) => RandomForestRegression.load(forest as unknown as LibraryModel).predict(table));
}
