import { Matrix } from "ml-matrix";
import { RandomForestRegression } from "ml-random-forest";
import type { Forest } from "./format.js";

// The library's typings ask for training settings that its loader does not need, one of them misspelt.
type LibraryModel = Parameters<typeof RandomForestRegression.load>[0];

/** Each forest's prediction for each row. */
export function predictForests(forests: Forest[], rows: number[][]): number[][] {
  if (forests.length === 0) return [];
  const table = new Matrix(rows);
  return forests.map((forest) => RandomForestRegression.load(forest as unknown as LibraryModel).predict(table));
}
