import { ask, type Cause } from "../core/questions.js";
import type { ReadOptions } from "./options.js";

type Side = "upper" | "lower";

function fills(matrix: Float64Array, size: number, side: Side, filler: number): boolean {
  for (let a = 1; a < size; a++) {
    for (let b = 0; b < a; b++) {
      if (!Object.is(matrix[side === "lower" ? a * size + b : b * size + a], filler)) return false;
    }
  }
  return true;
}

function mirror(matrix: Float64Array, size: number, given: Side): void {
  for (let a = 1; a < size; a++) {
    for (let b = 0; b < a; b++) {
      if (given === "lower") matrix[b * size + a] = matrix[a * size + b];
      else matrix[a * size + b] = matrix[b * size + a];
    }
  }
}

/**
 * Completes a matrix that has just one triangle, and says what it was. The other is absent (NaN) or, where there is
 * someone to `warn`, all zeros.
 */
export function completeTriangle(
  matrix: Float64Array,
  size: number,
  { oneWay }: ReadOptions,
  warn?: (cause: Cause) => void,
): string {
  for (const filler of oneWay ? [] : warn && size > 2 ? [Number.NaN, 0] : [Number.NaN]) {
    const [lacksLower, lacksUpper] = (["lower", "upper"] as const).map((side) => fills(matrix, size, side, filler));
    if (lacksLower === lacksUpper) continue;
    const given = lacksLower ? "upper" : "lower";
    if (filler === 0)
      warn?.(
        ask(
          `half of the matrix is zeros, so it is read as its ${given} triangle`,
          "oneWay",
          "; --one-way keeps the zeros",
        ),
      );
    mirror(matrix, size, given);
    return `the ${given} triangle of a matrix`;
  }
  return "a matrix";
}
