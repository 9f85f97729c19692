import { threadId } from "node:worker_threads";
import type { Slot } from "../models/schedule.js";
import type { Job, Solver } from "../solvers/solver.js";
import { type Choice, chosenSolver } from "./choice.js";

/** A solver predicted to be slower than this, against the choice, is worth less than another seed of a faster one. */
const CONTENDER_SLOWDOWN = 2;
/** Restarts count up from a solver's seed, so the lanes' seeds lie far apart. */
const SEED_STRIDE = 1_000_003;

/** What one thread does. */
export interface Lane {
  schedule: Slot[];
  seed: number;
  /** Where it works together with other lanes, while it runs this solver. */
  team?: Job["team"] & { solver: string };
}

let teams = 0;

/**
 * The first lane follows the schedule, as a single thread would. The rest go round the choice's rivals and itself. A
 * choice that teams up takes two lanes at a time.
 */
export function layLanes(choice: Choice, solvers: Solver[], threads: number, seed: number): Lane[] {
  const { ranking, schedule, predictions } = choice;
  const chosen = chosenSolver(choice);
  const rivals = ranking.filter(
    (id) => id !== chosen && predictions && predictions[id] <= CONTENDER_SLOWDOWN * predictions[chosen],
  );
  const teamsUp = threads > 1 && solvers.some(({ id, teamsUp }) => id === chosen && teamsUp);
  const rota = teamsUp ? [chosen, chosen, ...rivals] : [chosen, ...rivals];
  const channel = `tspfolio-${threadId}-${teams++}`;
  let places = 0;
  return Array.from({ length: threads }, (_, lane) => {
    const solver = rota[lane % rota.length];
    return {
      schedule: lane === 0 ? schedule : [{ solver, seconds: Infinity, role: "choice" }],
      seed: seed + lane * SEED_STRIDE,
      team: teamsUp && solver === chosen ? { solver, channel, place: places++ } : undefined,
    };
  });
}
