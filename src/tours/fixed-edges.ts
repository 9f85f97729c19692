import type { Problem } from "../instances/problem.js";

export function isFixed({ fixed }: Problem, a: number, b: number): boolean {
  return fixed !== undefined && (fixed[2 * a] === b || fixed[2 * a + 1] === b);
}

/** The fixed edges as pairs of nodes, each once. */
export function fixedPairs({ fixed }: Problem): number[] {
  const pairs: number[] = [];
  fixed?.forEach((b, slot) => {
    if (b > slot >> 1) pairs.push(slot >> 1, b);
  });
  return pairs;
}
