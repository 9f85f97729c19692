// One measured run of a solver, or of a selector, on one instance.
import { PORTFOLIO_FORMAT, PORTFOLIO_VERSION, type Portfolio, type SolverDefinition } from "../choosing/portfolio.js";
import { InputError, messageOf } from "../core/errors.js";
import type { Instance } from "../instances/instance.js";
import { type Reduction, reduce } from "../instances/reduction/reduce.js";
import type { TracePoint } from "../models/data/trace.js";
import type { Model } from "../models/model.js";
import { NODE } from "../running/node-host.js";
import type { Progress, SolveOptions } from "../running/options.js";
import { NOBODY, toFourPlaces } from "../running/outcome.js";
import type { Solution } from "../running/solution.js";
import { solveOn } from "../running/solve.js";

export interface Limit {
  /** In seconds, or else in effort. */
  cutoff: number;
  byEffort?: boolean;
}

/** An instance that is reduced once for all its runs. Each is charged the time for that, as a solve would be. */
export class Subject {
  readonly reduction: Reduction;
  private readonly reductionMilliseconds: number;

  constructor(readonly instance: Instance) {
    const started = performance.now();
    this.reduction = reduce(instance);
    this.reductionMilliseconds = performance.now() - started;
  }

  /** In a worker, so that runs at once have a core each. The model has been checked already. */
  solve({ cutoff, byEffort }: Limit, options: SolveOptions, model?: Model): Promise<Solution> {
    const host = model ? { ...NODE, readModel: async () => model } : NODE;
    const own = {
      ...(byEffort ? { effort: cutoff } : { cutoff }),
      ...(model && { model: "the model" }),
      startedAt: performance.now() - this.reductionMilliseconds,
    };
    return solveOn(host, this.instance, { ...options, ...own, worker: true }, this.reduction);
  }
}

/** A model and the solvers that it chooses from. */
export interface SelectorDefinition {
  /** By default the shipped one, which unlike any other may know solvers that the portfolio lacks. */
  model?: Model;
  portfolio: Portfolio;
}

export interface TrialSettings extends Limit {
  solver: SolverDefinition | SelectorDefinition;
  seed: number;
  /** Without one, the run goes on until it converges. */
  target?: number;
  certainty?: SolveOptions["certainty"];
  signal?: AbortSignal;
}

export interface Trial {
  status: "target" | "optimal" | "converged" | "cutoff" | "crash" | "not_applicable";
  seconds: number;
  /** An outside program counts none, so its seconds stand for that. So do those of a selector's features. */
  effort: number;
  /** Absent if it gave no tour. */
  length?: number;
  error?: string;
  /** Each of its tours that was better than all before. */
  trace: TracePoint[];
}

export const portfolioOf = (...solvers: SolverDefinition[]): Portfolio => ({
  format: PORTFOLIO_FORMAT,
  version: PORTFOLIO_VERSION,
  solvers,
});

/** Listens to a solve. The tour that it starts from is nobody's, so it is not recorded. */
export function recording(trace: TracePoint[]): (progress: Progress) => void {
  return ({ solver, seconds, effort, length }) => {
    if (solver !== NOBODY && length < (trace.at(-1)?.length ?? Number.POSITIVE_INFINITY))
      trace.push({ seconds, effort, length });
  };
}

function trialOf(solution: Solution, recorded: TracePoint[], { cutoff, byEffort, target }: TrialSettings): Trial {
  const { total: seconds, features, selection } = solution.seconds;
  const charged = (effort: number) => toFourPlaces(effort + (features > 0 ? features + selection : 0));
  const effort = charged(solution.effort);
  const lengths = solution.runs.flatMap(({ length }) => length ?? []);
  if (lengths.length === 0) return { status: "cutoff", seconds, effort, trace: [] };

  const length = Math.min(...lengths);
  const ends = solution.runs.map(({ end }) => end);
  // A search that has a target converges only if it can never reach it, as when its proof is on rounded costs.
  const goodEnds = target === undefined ? (["optimal", "converged"] as const) : (["target", "optimal"] as const);
  const end = goodEnds.find((word) => ends.includes(word));
  const status = end && (byEffort ? effort : seconds) <= cutoff ? end : "cutoff";
  const trace = recorded.map((point) => ({ ...point, effort: charged(point.effort) }));
  // A run that stops at its target has reached it only when it has handed in the tour.
  if (end === "target") trace.pop();
  if (trace.at(-1)?.length !== length) trace.push({ seconds, effort, length });
  return { status, seconds, effort, length, trace };
}

/** A failure of the solver is a result like any other. The result of an interrupted trial means nothing. */
export async function runTrial(subject: Subject, settings: TrialSettings): Promise<Trial> {
  const { solver, seed, target, certainty, signal } = settings;
  const trace: TracePoint[] = [];
  const startedAt = performance.now();
  const options = { seed, target, certainty, signal, onProgress: recording(trace) };
  try {
    const solution = await ("portfolio" in solver
      ? subject.solve(settings, { ...options, portfolio: solver.portfolio }, solver.model)
      : subject.solve(settings, { ...options, portfolio: portfolioOf(solver), solver: solver.id, fallback: false }));
    return trialOf(solution, trace, settings);
  } catch (error) {
    const status = error instanceof InputError ? "not_applicable" : "crash";
    const seconds = Math.round(performance.now() - startedAt) / 1000;
    const { effort = 0, length } = trace.at(-1) ?? {};
    return { status, seconds, effort, length, error: messageOf(error), trace };
  }
}
