import { serialize } from "node:v8";
import type { SearchEnd } from "../search/search.js";
import type { Job, Supervisor } from "../solver.js";
import { type EaxSizes, eaxTourReader, JOB_FLAG, NO_TARGET } from "./eax-protocol.js";
import { bundledEaxPath } from "./locate.js";
import { runProgram } from "./program.js";
import { wholeSecondsPast } from "./restarts.js";

/** Runs `tspfolio-eax` on the problem as it is, sent to its standard input: any problem fits, and no file is left. */
export async function runBundledEax(sizes: EaxSizes, job: Job, supervisor: Supervisor): Promise<SearchEnd> {
  const { signal, pacing, seconds, replaceable } = supervisor;
  const args = ["-", sizes.population, sizes.children, NO_TARGET, wholeSecondsPast(seconds), job.seed, JOB_FLAG];
  // It speaks between generations, whose time grows with the work in one.
  const silence = 10 + (job.problem.size * sizes.population * sizes.children) / 500_000;
  const readTour = eaxTourReader(supervisor.onTour);
  let end: SearchEnd | undefined;
  await runProgram([process.execPath, bundledEaxPath(), ...args.map(String)], {
    signal,
    pacing,
    input: serialize(job),
    // Node would read the certificates at its start, though the program opens no connection.
    env: { NODE_EXTRA_CA_CERTS: undefined },
    patience: replaceable ? { first: silence, later: silence } : undefined,
    onLine(line) {
      const [word, value] = line.split(" ", 2);
      if (word === "End") end = value as SearchEnd;
      else if (word === "Bound") supervisor.onBound(Number(value));
      else readTour(line);
    },
  });
  return end ?? "stopped";
}
