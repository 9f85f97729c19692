import { InputError, type Place } from "../core/errors.js";
import { ask, type Question } from "../core/questions.js";

/** Whether a square of two or three rows is a matrix rather than as many points. NaN is an empty cell. */
export function isSmallMatrix(square: number[][], place: Place): boolean {
  if (square.some((row, at) => row[at] !== square[0][0] && !Number.isNaN(row[at]))) return false;
  const isSymmetric = square.every((row, a) => row.every((entry, b) => a === b || entry === square[b][a]));
  const hasZeroDiagonal = !square[0][0];
  const countsRows = square.every(([first], at) => first === square[0][0] + at);
  if (square.length === 3 && !countsRows) return hasZeroDiagonal;
  if (square.length === 3 && isSymmetric && hasZeroDiagonal) return true;
  if (!hasZeroDiagonal || (square.length === 2 && !(square[0][1] > 0 && square[1][0] > 0))) return false;
  throw new InputError(
    ask("this could be points or a distance matrix", "as", "; say which with --as points or --as matrix"),
    place,
  );
}

/** From this many numbers in a row on, rows without a known header are taken for a matrix. */
export const MATRIX_FROM = 4;

export const notSquare = (cause: string): Question =>
  ask(`${cause}: a matrix must be square`, "columns", "; for points, name the columns with --columns");
