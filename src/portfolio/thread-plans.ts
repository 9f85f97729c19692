import type { Slot } from "../models/schedule.js";
import type { Job, Solver } from "../solvers/solver.js";
import { type Choice, chosenSolver } from "./choice.js";

/** A solver predicted to be slower than this, against the choice, is worth less than another seed of a faster one. */
const CONTENDER_SLOWDOWN = 2;
/** Restarts count up from a solver's seed, so the threads' seeds lie far apart. */
const SEED_STRIDE = 1_000_003;

/** What one thread does. */
export interface ThreadPlan {
  schedule: Slot[];
  /** Plans what comes after that, if it has not settled the matter. */
  rest?(): Promise<Slot[]>;
  seed: number;
  /** Whether this is the caller's thread, where the problem is small enough. */
  mayRunInline: boolean;
  /** Where it works together with other threads, while it runs this solver. */
  team?: Job["team"] & { solver: string };
}

/**
 * A choice that teams up takes three threads of every four, and its best rival the fourth. Otherwise the first thread
 * follows the schedule, as a single thread would.
 */
export function planThreads(choice: Choice, solvers: Solver[], threads: number, seed: number): ThreadPlan[] {
  const { schedule, predictions } = choice;
  const chosen = chosenSolver(choice);
  const teamsUp = threads > 1 && solvers.some(({ id, teamsUp }) => id === chosen && teamsUp);
  // A team gains more from another thread than from a rival that the schedule has no use for.
  const rivals = (teamsUp ? [...new Set(schedule.map(({ solver }) => solver))] : choice.ranking).filter(
    (id) => id !== chosen && predictions && predictions[id] <= CONTENDER_SLOWDOWN * predictions[chosen],
  );
  const rota = teamsUp ? [chosen, chosen, chosen, ...rivals.slice(0, 1)] : [chosen, ...rivals];
  const channel = `tspfolio-${Math.random()}`;
  const size = Array.from({ length: threads }, (_, thread) => rota[thread % rota.length]).filter(
    (id) => id === chosen,
  ).length;
  let places = 0;
  return Array.from({ length: threads }, (_, thread) => {
    const solver = rota[thread % rota.length];
    return {
      schedule: thread === 0 && !teamsUp ? schedule : [{ solver, seconds: Infinity, role: "choice" }],
      seed: seed + thread * SEED_STRIDE,
      mayRunInline: thread === 0,
      team: teamsUp && solver === chosen ? { solver, channel, size, place: places++ } : undefined,
    };
  });
}
