// The search for the length that runs are timed to, where no optimum is known.
import type { SolverDefinition } from "../choosing/portfolio.js";
import type { TracePoint } from "../models/data/trace.js";
import type { Solution } from "../running/solution.js";
import { BUILT_IN_SEARCHES } from "../solvers/built-in.js";
import { type Limit, portfolioOf, recording, type Subject } from "./trial.js";

/** From this size on, a search by regions gets further with all of the time than several do with a share each. */
const LARGE = 5000;
/** Up to this many cities a proof often comes in time, so the search goes on until it has one. */
const PROVEN_UP_TO = 1000;
/** Apart from the seeds of the runs, or one of them would retrace the reference and be sure to reach its length. */
const SEED_OFFSET = 50_000;

export interface Reference {
  length: number;
  proven: boolean;
  /** The built-in search that did best by itself. */
  leader: string;
  /** In the unit of the limit. */
  spent: number;
}

/** Searches that fail on different instances. */
function searchesFor({ instance, reduction: { problem } }: Subject): string[] {
  if (instance.dimension >= LARGE) return ["regions"];
  if (problem.kind === "asymmetric") return ["directed", "lkh-alpha", "hybrid"];
  return ["hybrid", "lkh-alpha"];
}

const builtIn = (search: string): SolverDefinition => ({ id: search, type: "built-in", search });

/**
 * Each of several searches gets an equal share of the limit, and the best of them goes on with what is left. The prover
 * joins the first and the last of these turns, and a proof ends the search.
 */
export async function findReference(
  subject: Subject,
  { cutoff, byEffort, seed, signal }: Limit & { seed: number; signal?: AbortSignal },
): Promise<Reference> {
  const fits = (search: string) => !BUILT_IN_SEARCHES[search].whyUnfit?.(subject.reduction.problem);
  const searches = searchesFor(subject).filter(fits);
  const canProve = subject.instance.dimension <= PROVEN_UP_TO && fits("exact");
  const axis = byEffort ? "effort" : "seconds";
  const turns: { search: string; solution: Solution; foundAt: number }[] = [];
  let spent = 0;

  async function takeTurn(search: string, share: number, prove: boolean, initialTour?: Solution["tour"]) {
    const trace: TracePoint[] = [];
    const solution = await subject.solve(
      { cutoff: share, byEffort },
      {
        ...{ solver: search, portfolio: portfolioOf(builtIn(search), builtIn("exact")), fallback: false },
        ...{ seed: seed + SEED_OFFSET + 1000 * turns.length, certainty: "high", prove, initialTour },
        ...{ signal, onProgress: recording(trace) },
      },
    );
    spent += byEffort ? solution.effort : solution.seconds.total;
    turns.push({ search, solution, foundAt: initialTour ? Number.POSITIVE_INFINITY : (trace.at(-1)?.[axis] ?? share) });
    turns.sort((a, b) => a.solution.length - b.solution.length || a.foundAt - b.foundAt);
  }
  const isProven = () => turns.some(({ solution }) => solution.status === "optimal");
  const isOver = () => isProven() || signal?.aborted;

  const share = searches.length === 1 ? cutoff : cutoff / (searches.length + 1);
  for (const search of searches)
    if (turns.length === 0 || !isOver()) await takeTurn(search, share, canProve && turns.length === 0);
  if (!isOver() && spent < cutoff) await takeTurn(turns[0].search, cutoff - spent, canProve, turns[0].solution.tour);
  return { length: turns[0].solution.length, proven: isProven(), leader: turns[0].search, spent };
}
