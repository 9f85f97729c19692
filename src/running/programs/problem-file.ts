import { createWriteStream, readFileSync, statSync, writeFileSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import { type Source, toSource } from "../../core/text/decode.js";
import { tsplibStops } from "../../formats/tour-file.js";
import { formatTsplibTour, tsplibLines } from "../../formats/tsplib-write.js";
import type { Distance } from "../../instances/distance.js";
import { fixedPairs } from "../../instances/fixed-edges.js";
import { costFunction, type Problem } from "../../instances/problem.js";
import { nodesOf } from "./eax-protocol.js";
import { hasTsplibPoints } from "./limits.js";

const CHUNK_CHARACTERS = 2 ** 16;

function* problemChunks(problem: Problem, recast?: Distance): Generator<string> {
  const { size } = problem;
  const pairs = recast ? [] : fixedPairs(problem);
  const cost = recast ?? costFunction(problem);
  const instance = {
    name: "problem",
    dimension: size,
    ids: Array.from({ length: size }, (_, node) => node + 1),
    geometry: problem.geometry,
    fixedEdges: Array.from({ length: pairs.length / 2 }, (_, at): [number, number] => [
      pairs[2 * at],
      pairs[2 * at + 1],
    ]),
  };
  const costs = (a: number, b: number) => (a === b ? 0 : cost(a, b));
  let chunk = "";
  for (const line of tsplibLines(instance, { costs: hasTsplibPoints(problem) && !recast ? undefined : costs })) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}

/**
 * Writes the problem as a TSPLIB file, piece by piece, so that the cutoff can fall in the middle of a large one. `recast`
 * costs take the place of its own and of its fixed edges.
 */
export async function writeProblem(
  path: string,
  problem: Problem,
  signal: AbortSignal,
  recast?: Distance,
): Promise<void> {
  await pipeline(problemChunks(problem, recast), createWriteStream(path), { signal }).catch((error) => {
    if (!signal.aborted) throw error;
  });
}

export function writeTour(path: string, tour: Int32Array): void {
  const cities = tour.map((node) => node + 1);
  writeFileSync(path, formatTsplibTour("start", cities));
}

/** City numbers from 1, with spaces or commas between them and perhaps −1 after them. */
export function readTourText(text: string): Int32Array | undefined {
  const words = text.replace(/\s-1\s*$/, "").match(/[^\s,]+/g);
  return words ? nodesOf(words) : undefined;
}

/** The most characters that a tour can need, with room for a header and for wide columns. */
export const longestTourText = (size: number): number => 2 ** 16 + 32 * size;

/** The text of a program's tour file, if there is one. */
export function readTourFile(path: string, size: number): Source | undefined {
  const bytes = statSync(path, { throwIfNoEntry: false })?.size;
  if (bytes === undefined) return undefined;
  if (bytes > longestTourText(size)) throw new Error(`its tour file has ${bytes} bytes, too many for ${size} cities`);
  return toSource(readFileSync(path), "its tour file");
}

/** The tour that a program has left in a file, unless there is none or it is still being written. */
export function readFinishedTour(path: string, size: number): Int32Array | undefined {
  const source = readTourFile(path, size);
  if (!source) return undefined;
  if (/^\s*\d/.test(source.text)) return readTourText(source.text);
  return /^\s*EOF\s*$|\s-1\s/im.test(source.text) ? nodesOf(tsplibStops(source).ids.map(String)) : undefined;
}
