// What the generators of matrices share. Each draws its own parameters from the seed, so that its instances vary.
import type { Random } from "../../../core/random.js";
import type { Matrix } from "../../instance.js";
import { isSymmetric } from "../../symmetry.js";
import { logBetween } from "../plane.js";

export const listOf = <T>(count: number, make: (at: number) => T): T[] =>
  Array.from({ length: count }, (_, at) => make(at));

/** A whole number, uniform in its logarithm. */
export const countBetween = (random: Random, low: number, high: number): number =>
  Math.round(logBetween(random, low, high));

export function sumOver(count: number, term: (at: number) => number): number {
  let total = 0;
  for (let at = 0; at < count; at++) total += term(at);
  return total;
}

export const matrixFrom = (matrix: Float64Array, size: number): Matrix => ({
  metric: "EXPLICIT",
  size,
  matrix,
  symmetric: isSymmetric(matrix, size),
});

/** The cost from each item to each other, rounded to a whole number. */
export function arcsBetween<T>(items: readonly T[], cost: (from: T, to: T) => number): Matrix {
  const size = items.length;
  const matrix = new Float64Array(size * size);
  for (let from = 0; from < size; from++) {
    for (let to = 0; to < size; to++) {
      if (from !== to) matrix[from * size + to] = Math.round(cost(items[from], items[to]));
    }
  }
  return matrixFrom(matrix, size);
}

/** The same, where one call of `cost` serves both directions. */
export function edgesBetween<T>(items: readonly T[], cost: (one: T, other: T) => number): Matrix {
  const size = items.length;
  const matrix = new Float64Array(size * size);
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < a; b++) matrix[a * size + b] = matrix[b * size + a] = Math.round(cost(items[a], items[b]));
  }
  return matrixFrom(matrix, size);
}

/** The fewest steps from a node to every other, by breadth-first search. */
export function hopsFrom(start: number, onward: readonly number[][]): Int32Array {
  const hops = new Int32Array(onward.length).fill(-1);
  const queue = [start];
  hops[start] = 0;
  for (const node of queue) {
    for (const next of onward[node]) {
      if (hops[next] >= 0) continue;
      hops[next] = hops[node] + 1;
      queue.push(next);
    }
  }
  return hops;
}
