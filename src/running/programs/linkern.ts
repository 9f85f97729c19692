import { rmSync } from "node:fs";
import { join } from "node:path";
import type { Scalar } from "../../choosing/parameters/parameter.js";
import type { Job } from "../../solvers/member.js";
import { firstTour } from "../../solvers/search/first-tour.js";
import type { SearchEnd } from "../../solvers/search/search.js";
import { readNodes, withFlags, writeConcordeProblem, writeNodeList } from "./concorde-files.js";
import { LARGEST_INT } from "./limits.js";
import { runProgram } from "./program.js";
import type { ProgramControl } from "./program-run.js";
import { agreement, restart, startUpPatience } from "./restarts.js";
import { inTemporaryFolder } from "./temporary-folder.js";

/** Of the first round, which otherwise has linkern's own default of one for each node. */
const FEWEST_KICKS = 200;
/** linkern counts CPU time, and not that of its start. A round that the cutoff ends is lost, so it gets a part of the time left. */
const SHARE_OF_TIME_LEFT = 0.6;
const SHORTEST_ROUND_SECONDS = 0.01;

/**
 * Drives Concorde's chained Lin–Kernighan. It hands in a tour only when it ends by itself, so it runs in rounds, each from
 * the tour of the one before and with twice the kicks.
 */
export function runLinkern(command: string[], flags: Record<string, Scalar>, job: Job, control: ProgramControl) {
  const { problem, initialTour, target, left } = job;
  const { signal, pacing } = control;
  const endsAt = performance.now() + 1000 * Math.min(left.seconds, left.effort);
  const known = initialTour ?? job.firstTour ?? firstTour(problem);
  const agrees = agreement(job);
  // Its own first tour is better than ours, but might lack a fixed edge.
  let start = initialTour ?? (problem.fixed && known);
  let kicks = Math.max(FEWEST_KICKS, problem.size);

  return inTemporaryFolder<SearchEnd>(async (cwd) => {
    const [problemFile, startFile, tourFile] = ["problem.tsp", "start.tour", "result.tour"].map((name) =>
      join(cwd, name),
    );
    const surcharge = await writeConcordeProblem(problemFile, problem, known, signal);
    return restart(job, control, async (seed) => {
      if (start) writeNodeList(startFile, start);
      rmSync(tourFile, { force: true });
      const seconds = Math.max(SHORTEST_ROUND_SECONDS, (SHARE_OF_TIME_LEFT * (endsAt - performance.now())) / 1000);
      const own = {
        s: seed,
        R: kicks,
        t: Number.isFinite(seconds) && seconds.toFixed(2),
        h: target !== undefined && surcharge !== undefined && Math.floor(target + surcharge),
        y: start && startFile,
        o: tourFile,
      };
      const patience = job.replaceable ? startUpPatience(job) : undefined;
      await runProgram([...withFlags(command, { ...flags, ...own }), problemFile], { signal, pacing, cwd, patience });
      start = readNodes(tourFile, problem.size, "edges");
      if (!start && !signal.aborted) throw new Error("it ended without a tour");
      kicks = Math.min(2 * kicks, LARGEST_INT);
      return start !== undefined && agrees(control.onTour(start));
    });
  });
}
