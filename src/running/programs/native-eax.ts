import { join } from "node:path";
import { within } from "../../core/stopping.js";
import { tourCost } from "../../instances/problem.js";
import { isValidTour } from "../../instances/valid-tour.js";
import type { Job } from "../../solvers/member.js";
import type { SearchEnd } from "../../solvers/search/search.js";
import { coarsenTours } from "./coarsen.js";
import { type EaxSizes, eaxTourReader, NO_TARGET } from "./eax-protocol.js";
import { LARGEST_INT } from "./limits.js";
import { longestTourText, writeProblem } from "./problem-file.js";
import { runProgram } from "./program.js";
import type { ProgramControl } from "./program-run.js";
import { agreement, restart, startUpPatience, wholeSecondsPast } from "./restarts.js";
import { inTemporaryFolder } from "./temporary-folder.js";

/** Being stopped costs the restart under way, so a check for life comes only after about this many. */
const RESTARTS_BETWEEN_CHECKS = 10;

/** A generous guess at the time from one population to the next. */
function restartSeconds({ problem }: Job, { population, children }: EaxSizes): number {
  return 0.2 + (4 * (problem.size / 1000) ** 2 * population * children) / 3000;
}

/** What one process left behind. */
interface Outcome {
  /** In the costs that it was given. */
  cost?: number;
  /** It finished at least one restart. */
  restarted: boolean;
  /** It was stopped during its start-up, when it answers `Invalid`. */
  tooEarly: boolean;
  leftByItself: boolean;
}

function runOnce(command: string[], seconds: number, job: Job, control: ProgramControl): Promise<Outcome> {
  return within(control.signal, async (turn) => {
    const outcome: Outcome = { restarted: false, tooEarly: false, leftByItself: false };
    const readTour = eaxTourReader((tour, length) => {
      outcome.cost = length;
      const cost = isValidTour(job.problem, tour) ? tourCost(job.problem, tour) : length;
      if (cost !== length) throw new Error(`it claims a length of ${length} for a tour of ${cost}`);
      control.onTour(tour);
    });
    let callOff: (() => void) | undefined;
    await runProgram(command, {
      signal: turn.signal,
      pacing: control.pacing,
      longestLine: longestTourText(job.problem.size),
      patience: job.replaceable ? startUpPatience(job) : undefined,
      onLine(line) {
        callOff ??= control.pacing.after(seconds, () => turn.abort());
        outcome.restarted ||= line === "Run 1";
        outcome.tooEarly ||= line.includes("Invalid");
        readTour(line);
      },
    }).finally(() => callOff?.());
    return { ...outcome, leftByItself: !turn.signal.aborted };
  });
}

/**
 * Drives a program that speaks the protocol of GA-EAX-restart. That one holds back all but its first line until it
 * ends, so the only way to learn whether it has converged, or hangs, is to stop it. It therefore runs in turns, which
 * grow until they hold a whole restart; with neither question to answer, the first turn takes all the time.
 */
export function runNativeEax(
  command: string[],
  sizes: EaxSizes,
  job: Job,
  control: ProgramControl,
): Promise<SearchEnd> {
  const { signal } = control;
  const { left, replaceable } = job;
  const { problem, unit } = coarsenTours(job.problem);
  // In coarse costs, only we can tell whether a tour meets the target.
  const restartsInTurn =
    job.stopWhenConverged || unit > 1 ? 1 : replaceable ? RESTARTS_BETWEEN_CHECKS : Number.POSITIVE_INFINITY;
  let turnSeconds = restartsInTurn * restartSeconds(job, sizes);
  const rounding = unit > 1 ? problem.size : 0;
  let target = Math.max(NO_TARGET, Math.min(Math.floor((job.target ?? -Infinity) / unit + rounding), LARGEST_INT));
  const agrees = agreement(job);
  return inTemporaryFolder(async (folder) => {
    const file = join(folder, "problem.tsp");
    await writeProblem(file, problem, signal);
    return restart(job, control, async (seed) => {
      const args = [file, sizes.population, sizes.children, target, wholeSecondsPast(left.seconds), seed].map(String);
      const { cost, restarted, tooEarly, leftByItself } = await runOnce(
        [...command, ...args],
        turnSeconds,
        { ...job, problem },
        control,
      );
      if (signal.aborted) return false;
      if (cost === undefined && leftByItself) throw new Error("it ended without a tour");
      if (cost === undefined && !tooEarly) throw new Error("it hangs (no tour in answer to SIGTERM)");
      if (unit > 1 && cost !== undefined && cost <= target) target = cost - 1;
      else if (leftByItself && !job.stopWhenConverged) throw new Error("it ended before the target or the cutoff");
      if (cost !== undefined && (restarted || leftByItself)) return agrees(cost);
      turnSeconds *= 2;
      return false;
    });
  });
}
