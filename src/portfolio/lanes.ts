import type { Slot } from "../models/schedule.js";
import { type Choice, chosenSolver } from "./choice.js";

/** A solver predicted to be slower than this, against the choice, is worth less than another seed of a faster one. */
const CONTENDER_SLOWDOWN = 2;
/** Restarts count up from a solver's seed, so the lanes' seeds lie far apart. */
const SEED_STRIDE = 1_000_003;

/** What one thread does. */
export interface Lane {
  schedule: Slot[];
  seed: number;
}

/** The first lane follows the schedule, as a single thread would. The rest go round the choice's rivals and itself. */
export function layLanes(choice: Choice, threads: number, seed: number): Lane[] {
  const { ranking, schedule, predictions } = choice;
  const chosen = chosenSolver(choice);
  const rivals = ranking.filter(
    (id) => id !== chosen && predictions && predictions[id] <= CONTENDER_SLOWDOWN * predictions[chosen],
  );
  const rota = [chosen, ...rivals];
  return Array.from({ length: threads }, (_, lane) => ({
    schedule: lane === 0 ? schedule : [{ solver: rota[lane % rota.length], seconds: Infinity, role: "choice" }],
    seed: seed + lane * SEED_STRIDE,
  }));
}
