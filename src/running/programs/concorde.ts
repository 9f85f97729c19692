import { rmSync } from "node:fs";
import { join } from "node:path";
import type { Scalar } from "../../choosing/parameters/parameter.js";
import { within } from "../../core/stopping.js";
import type { Job } from "../../solvers/member.js";
import { firstTour } from "../../solvers/search/first-tour.js";
import type { SearchEnd } from "../../solvers/search/search.js";
import { readNodes, withFlags, writeConcordeProblem, writeNodeList } from "./concorde-files.js";
import { runProgram } from "./program.js";
import type { ProgramControl } from "./program-run.js";
import { reserveFor, restart, startUpPatience } from "./restarts.js";
import { inTemporaryFolder } from "./temporary-folder.js";

/** Concorde catches the signal of a crash, says so, and then sleeps for an hour to wait for a debugger. */
const CRASH = /^FATAL ERROR - received signal (\w+)/;
/** It keeps its best tour so far in a file named after the problem's, and mentions each better one. */
const BETTER_TOUR = /upper ?bound/i;

/**
 * Drives Concorde's branch and cut. Its claim of optimality is not checked, and may be about rounded costs, so its end
 * counts as convergence and not as a proof.
 */
export function runConcorde(command: string[], flags: Record<string, Scalar>, job: Job, control: ProgramControl) {
  const { problem, initialTour, left } = job;
  const { pacing } = control;
  const known = initialTour ?? job.firstTour ?? firstTour(problem);
  const seconds = Math.min(left.seconds, left.effort);
  const reserve = reserveFor(job);

  return inTemporaryFolder<SearchEnd>(async (cwd) => {
    const [problemFile, startFile, bestFile, tourFile] = [
      "problem.tsp",
      "start.tour",
      "problem.sol",
      "result.tour",
    ].map((name) => join(cwd, name));
    await writeConcordeProblem(problemFile, problem, known, control.signal);
    if (initialTour) writeNodeList(startFile, initialTour);
    let hasTour = false;
    const collect = (file: string) => {
      const tour = readNodes(file, problem.size, "nodes");
      if (tour) control.onTour(tour);
      hasTour ||= tour !== undefined;
      return tour !== undefined;
    };

    return restart(job, control, (seed) =>
      within(control.signal, async (attempt) => {
        for (const file of [bestFile, tourFile]) rmSync(file, { force: true });
        const giveUp = () => hasTour || collect(bestFile) || attempt.abort();
        const callOff = reserve > 0 ? pacing.after(seconds - reserve, giveUp) : undefined;
        const own = { s: seed, t: initialTour && startFile, o: tourFile };
        await runProgram([...withFlags(command, { ...flags, ...own }), problemFile], {
          ...{ signal: attempt.signal, pacing, cwd, patience: job.replaceable ? startUpPatience(job) : undefined },
          onLine: (line) => BETTER_TOUR.test(line) && collect(bestFile),
          onErrorLine(line) {
            const crash = CRASH.exec(line);
            if (crash) throw new Error(`it crashed with ${crash[1]}`);
          },
        }).finally(callOff);
        if (collect(tourFile)) return true;
        collect(bestFile);
        if (control.signal.aborted) return false;
        const isStopped = attempt.signal.aborted;
        throw new Error(
          isStopped ? `it gave no tour in ${(seconds - reserve).toFixed(1)} s` : "it ended without a tour",
        );
      }),
    );
  });
}
