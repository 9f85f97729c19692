// The files and flags that Concorde and its program linkern have in common.
import { writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import type { Scalar } from "../../choosing/parameters/parameter.js";
import type { Tour } from "../../engine/engine.js";
import type { Distance } from "../../instances/distance.js";
import { fixedPairs, isFixed } from "../../instances/fixed-edges.js";
import { costFunction, type Problem, tourCost } from "../../instances/problem.js";
import { coarsenTours } from "./coarsen.js";
import { hasConcordePoints, LARGEST_INT } from "./limits.js";
import { readTourFile, writeProblem } from "./problem-file.js";

interface Recast {
  costs: Distance;
  /** By how much they make every tour dearer. Absent where they had to be rounded. */
  surcharge?: number;
}

/**
 * Neither program knows fixed edges, so those cost nothing, and every other edge costs more by so much that a tour without
 * one of them is worse than the known tour. No edge needs to be dearer than that tour, which keeps the sums small.
 */
export function withoutFixedEdges(problem: Problem, known: Tour): Recast {
  const { size } = problem;
  const cost = costFunction(problem);
  let least = 0;
  for (let a = 0; a < size; a++) for (let b = 0; b < a; b++) least = Math.min(least, cost(a, b));
  const pairs = fixedPairs(problem);
  const [fixedCount, dearest] = [pairs.length / 2, tourCost(problem, known) - size * least + 1];
  // Concorde holds a tour's length in 32 bits, and linkern the sums of a few edges.
  const unit = Math.ceil(((fixedCount > 0 ? 2 * size : 4) * dearest) / LARGEST_INT);
  const extra = fixedCount > 0 ? Math.ceil(dearest / unit) + size : 0;
  const fixedCost = pairs.reduce((sum, a, at) => (at % 2 === 0 ? sum + cost(a, pairs[at + 1]) : sum), 0);
  return {
    costs: (a, b) => (isFixed(problem, a, b) ? 0 : extra + Math.round(Math.min(cost(a, b) - least, dearest) / unit)),
    surcharge: unit === 1 ? (size - fixedCount) * (extra - least) - fixedCost : undefined,
  };
}

/** Gives by how much a tour costs more in the file, unless its costs are coarser. */
export async function writeConcordeProblem(path: string, given: Problem, known: Tour, signal: AbortSignal) {
  if (hasConcordePoints(given)) {
    const { problem, unit } = coarsenTours(given);
    await writeProblem(path, problem, signal);
    return unit === 1 ? 0 : undefined;
  }
  const { costs, surcharge } = withoutFixedEdges(given, known);
  await writeProblem(path, given, signal, costs);
  return surcharge;
}

/** The number of nodes, and then the nodes from 0. */
export const writeNodeList = (path: string, tour: Tour): void =>
  writeFileSync(path, `${tour.length}\n${tour.join(" ")}\n`);

/**
 * Concorde writes a tour as a list of nodes. linkern writes the numbers of nodes and of edges, and then each edge in order
 * with its cost. Gives nothing for a file that is missing or cut short.
 */
export function readNodes(path: string, size: number, layout: "nodes" | "edges"): Tour | undefined {
  const text = readTourFile(path, size)?.text ?? "";
  const [head, stride] = layout === "nodes" ? [1, 1] : [2, 3];
  const words = text.match(/\S+(?=\s)/g)?.slice(head) ?? [];
  if (words.length < stride * size) return undefined;
  const nodes = words.filter((_, at) => at % stride === 0);
  return Int32Array.from(nodes, (word) => (/^\d{1,9}$/.test(word) ? Number(word) : -1));
}

/** The program, which runs in another folder, and its flags. `{ K: 3, V: true, m: false }` gives `-K 3 -V`. */
export function withFlags([program, ...words]: string[], flags: Record<string, Scalar | undefined>): string[] {
  const given = Object.entries(flags).filter(([, value]) => value !== undefined && value !== false);
  return [
    basename(program) === program ? program : resolve(program),
    ...words,
    ...given.flatMap(([name, value]) => (value === true ? [`-${name}`] : [`-${name}`, String(value)])),
  ];
}
