// The search for the length that runs are timed to, where no optimum is known.
import type { SolverDefinition } from "../choosing/portfolio.js";
import type { TracePoint } from "../models/data/trace.js";
import { toFourPlaces } from "../running/outcome.js";
import type { Solution } from "../running/solution.js";
import { BUILT_IN_SEARCHES } from "../solvers/built-in.js";
import { usualEffortToConverge } from "../solvers/search/stopping-rule.js";
import { type Limit, portfolioOf, recording, type Subject } from "./trial.js";

/** From this size on, a search by regions gets further with all of the time than several do with a share each. */
const LARGE = 5000;
/** Up to this many cities a proof often comes in time, so the search goes on until it has one. */
const PROVEN_UP_TO = 1000;
/** The first try for a proof lasts this many times as long as a search usually takes to converge. */
const FIRST_TRY = 2;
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

export interface ReferenceSettings extends Limit {
  seed: number;
  /** Ends it without a proof once two different searches have ended at the best length. */
  trustsAgreement?: boolean;
  signal?: AbortSignal;
}

/**
 * A short try for a proof comes first. Then each of several searches gets a share of the limit, and the best of them goes on
 * beside the prover with what is left. A proof ends the search.
 */
export async function findReference(subject: Subject, settings: ReferenceSettings): Promise<Reference> {
  const { cutoff, byEffort, seed, trustsAgreement, signal } = settings;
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
  const isAgreed = () => {
    const best = turns.filter(({ solution }) => solution.length === turns[0].solution.length);
    return new Set(best.map(({ search }) => search)).size > 1;
  };
  const isOver = () => turns.length > 0 && (isProven() || (trustsAgreement && isAgreed()) || signal?.aborted);

  const share = searches.length === 1 ? cutoff : cutoff / (searches.length + 2);
  if (canProve) {
    const usual = usualEffortToConverge(subject.reduction.problem);
    await takeTurn(searches[0], Math.min(share, FIRST_TRY * usual), true);
  }
  for (const search of [...searches.slice(1), searches[0]]) if (!isOver()) await takeTurn(search, share, false);
  const [{ search: leader, solution: best }] = turns;
  if (!isOver() && spent < cutoff) await takeTurn(leader, cutoff - spent, canProve, best.tour);
  return { length: turns[0].solution.length, proven: isProven(), leader, spent: toFourPlaces(spent) };
}
