import { DisjointSets } from "../core/disjoint-sets.js";
import { InputError, type Place } from "../core/errors.js";
import type { Instance } from "./instance.js";
import type { Problem } from "./problem.js";

/** Two slots a node for its fixed neighbours. Throws unless some tour has all the edges. */
export function linkFixedEdges(size: number, edges: [number, number][], placeOf?: (edge: number) => Place): Int32Array {
  const link = new Int32Array(2 * size).fill(-1);
  const paths = new DisjointSets(size);
  let count = 0;
  for (const [edge, [a, b]] of edges.entries()) {
    const fail = (cause: string) => new InputError(`no tour has all the fixed edges: ${cause}`, placeOf?.(edge));
    if (a === b) throw fail("one joins a city to itself");
    if (link[2 * a] === b || link[2 * a + 1] === b) continue;
    if (link[2 * a + 1] >= 0 || link[2 * b + 1] >= 0) throw fail("too many meet in one city");
    if (!paths.join(a, b) && count < size - 1) throw fail("they close a loop that leaves cities out");
    link[link[2 * a] < 0 ? 2 * a : 2 * a + 1] = b;
    link[link[2 * b] < 0 ? 2 * b : 2 * b + 1] = a;
    count++;
  }
  return link;
}

/** Throws unless some tour has all the instance's fixed edges. Those of an asymmetric matrix have a direction. */
export function checkFixedEdges(
  { dimension, fixedEdges, geometry }: Instance,
  placeOf?: (edge: number) => Place,
): void {
  linkFixedEdges(dimension, fixedEdges, placeOf);
  if (geometry.metric !== "EXPLICIT" || geometry.symmetric) return;
  const [successor, predecessor] = [new Map(fixedEdges), new Map(fixedEdges.map(([from, to]) => [to, from]))];
  const clash = fixedEdges.findIndex(
    ([from, to]) =>
      successor.get(from) !== to || predecessor.get(to) !== from || (successor.get(to) === from && dimension > 2),
  );
  if (clash >= 0)
    throw new InputError("no tour has all the fixed edges: their directions do not agree", placeOf?.(clash));
}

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
