import { rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import type { Scalar } from "../../choosing/parameters/parameter.js";
import { within } from "../../core/stopping.js";
import type { Job } from "../../solvers/member.js";
import type { SearchEnd } from "../../solvers/search/search.js";
import { coarsenForLkh, lkhPrecision } from "./coarsen.js";
import { readFinishedTour, writeProblem, writeTour } from "./problem-file.js";
import { runProgram } from "./program.js";
import type { ProgramControl } from "./program-run.js";
import { agreement, restart, startUpPatience, wholeSecondsPast } from "./restarts.js";
import { inTemporaryFolder } from "./temporary-folder.js";

export interface LkhSettings {
  /** Lines of the parameter file. */
  parameters?: Record<string, Scalar>;
  /** `run` repeats runs in one process, which keeps the candidates; `process` draws them anew. */
  restart?: "run" | "process";
}

const ENDLESS_RUNS = 1_000_000_000;

/** Drives `LKH PARAMETER_FILE`, which rewrites its tour file at each improvement and says so. */
export function runNativeLkh(command: string[], settings: LkhSettings, job: Job, control: ProgramControl) {
  const { initialTour, stopWhenConverged } = job;
  const { problem } = coarsenForLkh(job.problem);
  const agrees = agreement(job);
  return inTemporaryFolder<SearchEnd>(async (folder) => {
    const [problemFile, startFile, tourFile, parameterFile] = ["problem.tsp", "start.tour", "best.tour", "run.par"].map(
      (name) => join(folder, name),
    );
    await writeProblem(problemFile, problem, control.signal);
    if (initialTour) writeTour(startFile, initialTour);
    // LKH puts a tour's length in place of any $ in the name of its file, so it must not be told of such a folder.
    const cwd = folder.includes("$") ? folder : undefined;
    const named = (file: string) => (cwd ? basename(file) : file);
    const [program, ...args] = command;
    let first = true;

    return restart(job, control, (seed) =>
      within(control.signal, async (attempt) => {
        const parameters = {
          PRECISION: lkhPrecision(problem),
          ...settings.parameters,
          PROBLEM_FILE: problemFile,
          OUTPUT_TOUR_FILE: named(tourFile),
          ...(initialTour && first && { INITIAL_TOUR_FILE: startFile }),
          RUNS: settings.restart === "process" ? 1 : ENDLESS_RUNS,
          SEED: seed,
          TIME_LIMIT: wholeSecondsPast(job.left.seconds),
          TRACE_LEVEL: 1,
        };
        first = false;
        const lines = Object.entries(parameters).map(([key, value]) => `${key} = ${value}\n`);
        writeFileSync(parameterFile, lines.join(""));
        rmSync(tourFile, { force: true });

        let best = Number.POSITIVE_INFINITY;
        let converged = false;
        let hasRun = false;
        const collect = () => {
          const tour = readFinishedTour(tourFile, problem.size);
          if (tour) best = control.onTour(tour);
        };
        await runProgram([basename(program) === program ? program : resolve(program), ...args, parameterFile], {
          cwd,
          signal: attempt.signal,
          pacing: control.pacing,
          patience: job.replaceable ? startUpPatience(job) : undefined,
          onLine(line) {
            if (line.startsWith("Writing OUTPUT_TOUR_FILE")) collect();
            const endOfRun = /^Run \d+: Cost = (-?\d+)/.exec(line);
            hasRun ||= endOfRun !== null;
            if (endOfRun && agrees(Number(endOfRun[1]))) converged = true;
            if (converged && stopWhenConverged) attempt.abort();
          },
        });
        collect();
        if (!Number.isFinite(best) && !control.signal.aborted) throw new Error("it ended without a tour");
        // It ends without a run when its ascent has found a tour, which is then the best there is.
        return converged || !hasRun;
      }),
    );
  });
}
