import type { Slot } from "../models/schedule.js";
import { chosenSolver } from "../models/schedule.js";
import type { Member } from "../solvers/member.js";
import type { Choice } from "./choice.js";
import type { Following } from "./follow.js";

/** A member predicted to be slower than this, against the choice, is worth less than another seed of a faster one. */
const RIVAL_SLOWDOWN = 2;

/**
 * What each thread does. A choice that teams up takes three threads of every four, and its best rival the fourth.
 * Otherwise the first thread follows the schedule, as a single thread would.
 */
export function planThreads(
  choice: Choice,
  members: Member[],
  threads: number,
): { schedule: Slot[]; team?: Following["team"] }[] {
  const { schedule, predictions } = choice;
  const chosen = chosenSolver(choice);
  const teamsUp = threads > 1 && members.some(({ id, teamsUp }) => id === chosen && teamsUp);
  // A team gains more from another thread than from a rival that the schedule has no use for.
  const rivals = (teamsUp ? [...new Set(schedule.map(({ solver }) => solver))] : choice.ranking).filter(
    (id) => id !== chosen && predictions && predictions[id] <= RIVAL_SLOWDOWN * predictions[chosen],
  );
  const rota = teamsUp ? [chosen, chosen, chosen, ...rivals.slice(0, 1)] : [chosen, ...rivals];
  const solvers = Array.from({ length: threads }, (_, thread) => rota[thread % rota.length]);
  const size = solvers.filter((id) => id === chosen).length;
  let places = 0;
  return solvers.map((solver, thread) => ({
    schedule: thread === 0 && !teamsUp ? schedule : [{ solver, seconds: Infinity, role: "choice" }],
    team: teamsUp && solver === chosen ? { member: solver, size, place: places++ } : undefined,
  }));
}
