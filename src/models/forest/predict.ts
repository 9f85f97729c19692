import { Matrix } from "ml-matrix";
import { RandomForestRegression } from "ml-random-forest";
import type { Forest } from "./format.js";

// The library's typings ask for training settings that its loader does not need, one of them misspelt.
type LibraryModel = Parameters<typeof RandomForestRegression.load>[0];

/** Loading a forest takes far longer than a prediction. */
const loaded = new WeakMap<Forest, RandomForestRegression>();

/** Each forest's prediction for each row. */
export function predictForests(forests: Forest[], rows: number[][]): number[][] {
  if (forests.length === 0) return [];
  const table = new Matrix(rows);
  return forests.map((forest) => RandomForestRegression.load(forest as unknown as LibraryModel).predict(table));
}

/** For each row, the value of the leaf that it reaches in each tree. */
export function leavesOf(forest: Forest, rows: number[][]): number[][] {
  if (!loaded.has(forest)) loaded.set(forest, RandomForestRegression.load(forest as unknown as LibraryModel));
  const trees = loaded.get(forest) as RandomForestRegression;
  return (trees.predictionValues(new Matrix(rows) as never) as unknown as Matrix).to2DArray();
}
