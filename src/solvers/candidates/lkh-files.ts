import type { Instance } from "../../instances/instance.js";
import type { Candidates } from "./sets.js";

/** LKH counts in hundredths, by its default PRECISION, and in 32 bits. */
const inLkhUnits = (value: number): number => Math.max(-(2 ** 30), Math.min(2 ** 30, Math.round(100 * value)));

/** A line for each node, between the dimension and −1. `fields` gets the node and the numbers that LKH knows nodes by. */
function nodeLines({ ids }: Instance, fields: (city: number, numbers: number[]) => number[]): string {
  const isNumbered = ids.every((id) => Number.isInteger(id) && Number(id) >= 1 && Number(id) <= ids.length);
  const numbers = ids.map((id, city) => (isNumbered ? Number(id) : city + 1));
  const lines = numbers.map((number, city) => [number, ...fields(city, numbers)].join(" "));
  return [ids.length, ...lines, -1, "EOF", ""].join("\n");
}

/** LKH's CANDIDATE_FILE: each node's parent in the 1-tree (0 for none), then its candidates with their α or rank. */
export function formatLkhCandidates(instance: Instance, { graph: { start, node, value: alpha } }: Candidates): string {
  return nodeLines(instance, (city, numbers) => {
    const arcs = Array.from(node.subarray(start[city], start[city + 1]), (to, rank) => [
      numbers[to],
      alpha.length > 0 ? inLkhUnits(alpha[start[city] + rank]) : rank,
    ]);
    return [0, arcs.length, ...arcs.flat()];
  });
}

/** LKH's PI_FILE: the node penalties of the ascent. */
export const formatLkhPenalties = (instance: Instance, { penalty }: Candidates): string =>
  nodeLines(instance, (city) => [inLkhUnits(penalty[city])]);
