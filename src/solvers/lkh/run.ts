import type { Engine, Neighbourhood, Tour } from "../../engine/engine.js";
import { finishTask, type Steps } from "../../engine/steps.js";
import type { Candidates } from "../candidates/sets.js";

/** What a trial costs for each node, besides its descent. */
const TRIAL_EFFORT = 1;

export interface RunSettings {
  candidates: Candidates;
  neighbourhood: Neighbourhood;
  /** The tour that a first walk follows where it finds no candidate. */
  order: Tour;
  /** Where the first trial starts. Without it, from a walk over the candidates. */
  initial?: Tour;
}

/**
 * A run of LKH (Helsgaun 2000 and 2009): a series of trials, each a Lin–Kernighan descent from a perturbed best tour,
 * merged with that tour. An engine holds one run at a time.
 */
export class LkhRun {
  /** The best of the run. */
  tour: Tour;
  cost = Number.POSITIVE_INFINITY;
  trials = 0;
  effort = 0;
  /** The trials and the effort up to the best tour. */
  untilBest = { trials: 0, effort: 0 };

  constructor(
    private readonly engine: Engine,
    private readonly settings: RunSettings,
  ) {
    const { candidates, neighbourhood, order } = settings;
    this.tour = order;
    engine.startRun(candidates.graph, candidates.penalty, neighbourhood, order);
  }

  /** Says whether the trial gave a better tour. */
  *trial(): Steps<boolean> {
    const { engine, settings } = this;
    const before = engine.effort();
    if (settings.initial && this.trials === 0) engine.beginTrialFrom(settings.initial);
    else engine.beginTrial();
    yield* finishTask(engine);
    const cost = engine.mergeTrial();
    this.trials++;
    this.effort += engine.effort() - before + TRIAL_EFFORT * engine.problem.size;
    if (cost >= this.cost) return false;
    this.tour = engine.bestOfRun();
    this.cost = cost;
    this.untilBest = { trials: this.trials, effort: this.effort };
    return true;
  }
}
