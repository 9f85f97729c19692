import { rmSync } from "node:fs";
import { join } from "node:path";
import { within } from "../../core/stopping.js";
import type { Job } from "../../solvers/member.js";
import type { SearchEnd } from "../../solvers/search/search.js";
import { coarsenTours } from "./coarsen.js";
import { longestTourText, readFinishedTour, readTourText, writeProblem } from "./problem-file.js";
import { runProgram } from "./program.js";
import type { ProgramControl } from "./program-run.js";
import { agreement, reserveFor, restart } from "./restarts.js";
import { inTemporaryFolder } from "./temporary-folder.js";

/** Runs a command template, which leaves its tour in `{tour}` or else as the last line of its output. */
export function runCommand(template: string[], job: Job, control: ProgramControl): Promise<SearchEnd> {
  const { signal, pacing } = control;
  const { problem, unit } = job.isRounded ? coarsenTours(job.problem) : { problem: job.problem, unit: 1 };
  const { size } = problem;
  const seconds = Math.min(job.left.seconds, job.left.effort);
  const uses = (name: string) => template.some((word) => word.includes(`{${name}}`));
  const endsAt = performance.now() + 1000 * seconds;
  // With no seed to vary, a second run would only repeat the first.
  const agrees = uses("seed") ? agreement(job) : agreement(job, 1);
  let reserve = reserveFor(job);

  return inTemporaryFolder(async (folder) => {
    const [instance, tour] = [join(folder, "problem.tsp"), join(folder, "result.tour")];
    await writeProblem(instance, problem, signal);
    return restart(job, control, (seed) =>
      within(signal, async (attempt) => {
        const cutoff = Math.max(0, (endsAt - performance.now()) / 1000 - reserve);
        const values: Record<string, string | number> = {
          instance,
          tour,
          seed,
          target: job.target === undefined ? -1 : Math.floor(job.target / unit),
          cutoff: cutoff.toFixed(2),
        };
        const command = template.map((word) => word.replace(/\{(\w+)\}/g, (_, name) => String(values[name])));
        rmSync(tour, { force: true });
        let lastLine = "";
        const callOff = reserve > 0 ? pacing.after(cutoff + reserve / 4, () => attempt.abort()) : undefined;
        await runProgram(command, {
          signal: attempt.signal,
          pacing,
          longestLine: longestTourText(size),
          onLine(line) {
            lastLine = line || lastLine;
          },
        }).finally(callOff);

        const stopped = attempt.signal.aborted;
        const found = uses("tour") ? readFinishedTour(tour, size) : readTourText(lastLine);
        // A command that was stopped may have been cut off in the middle of its tour.
        if (!found || (stopped && found.length < size)) {
          if (signal.aborted) return false;
          throw new Error(stopped ? `it hangs (no tour in ${cutoff.toFixed(1)} s)` : "it ended without a tour");
        }
        reserve = 0;
        return agrees(control.onTour(found));
      }),
    );
  });
}
