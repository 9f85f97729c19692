import type { Steps } from "../core/steps.js";
import type { Engine, Lease, Tour } from "./engine.js";
import type { Neighbourhood, ValuedGraph } from "./memory.js";

/** What a trial costs for each node, besides its descent. */
const TRIAL_EFFORT = 1;

export interface RunSettings {
  /** The graph's values, if any, are the edges' α. */
  candidates: { graph: ValuedGraph; penalty: Float64Array };
  neighbourhood: Neighbourhood;
  /** The tour that a first walk follows where it finds no candidate. */
  order: Tour;
  /** Where the first trial starts. Without it, from a walk over the candidates. */
  initial?: Tour;
}

/**
 * A run of LKH (Helsgaun 2000 and 2009): a series of trials, each a Lin–Kernighan descent from a perturbed best tour,
 * merged with that tour. The merging is by GPX, and then by each AB-cycle that shortens the tour.
 */
export class LkhRun {
  /** The best of the run. */
  tour: Tour;
  cost = Number.POSITIVE_INFINITY;
  trials = 0;
  effort = 0;
  /** The trials and the effort up to the best tour. */
  untilBest = { trials: 0, effort: 0 };
  private readonly lease: Lease;

  constructor(
    private readonly engine: Engine,
    private readonly settings: RunSettings,
  ) {
    const { candidates, neighbourhood, order } = settings;
    this.tour = order;
    this.lease = engine.lease("run of LKH");
    this.lease().startRun(candidates.graph, candidates.penalty, neighbourhood, order);
  }

  /** Says whether the trial gave a better tour. */
  *trial(): Steps<boolean> {
    const { engine, settings, lease } = this;
    const before = engine.effort();
    const from = this.trials === 0 ? settings.initial : undefined;
    const task = yield* engine.perform(() => (from ? lease().beginTrialFrom(from) : lease().beginTrial()));
    // Merging reads both the trial's tour and the run's.
    task();
    const cost = lease().mergeTrial();
    this.trials++;
    this.effort += engine.effort() - before + TRIAL_EFFORT * engine.problem.size;
    if (cost >= this.cost) return false;
    this.tour = lease().bestOfRun();
    this.cost = cost;
    this.untilBest = { trials: this.trials, effort: this.effort };
    return true;
  }
}
