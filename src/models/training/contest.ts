import type { Model } from "../model.js";
import { rankByScore } from "../ranking.js";
import { familyNumbers, featureCosts, keepSolvers, par10Table, type Scenario, virtualBest } from "../scenario.js";
import { logSeconds, mean, toDigits } from "../statistics.js";
import type { FittedForests, FittedSelector } from "./forests.js";
import { cautiously, type Gain, gainOver } from "./gain.js";
import { type TunedSchedule, tuneSchedule } from "./tune-schedule.js";

/** Standard errors by which a policy must beat the single best solver, and one policy another. */
const CAUTION = 2;
const CAUTION_AMONG_POLICIES = 1;
/** With fewer independent instances, a standard error means little. */
const FEWEST_FAMILIES = 8;

export type SelectorKind = "pairwise" | "regression";

/** A policy that training weighed, with its out-of-bag result. */
export interface Trial extends TunedSchedule {
  forests?: FittedForests;
  fitted?: FittedSelector;
  /** Over the single best solver. */
  gain: Gain;
}

/** Weighs policies against the single best solver, and against each other. */
export class Contest {
  /** With its solvers in the order of their PAR10. */
  readonly scenario: Scenario;
  readonly solvers: Model["solvers"];
  /** From the single best solver to the virtual best. */
  readonly gapSeconds: number;
  readonly singleBest: Trial;
  private readonly par10: number[][];
  private readonly families: number[];

  constructor(data: Scenario) {
    const bestFirst = rankByScore(par10Table(data).map(mean)).map((solver) => data.solvers[solver]);
    this.scenario = keepSolvers(data, bestFirst);
    this.par10 = par10Table(this.scenario);
    this.families = familyNumbers(this.scenario);
    this.gapSeconds = mean(this.par10[0]) - mean(virtualBest(this.par10));
    this.solvers = bestFirst.map((id, solver) => ({
      id,
      par10: toDigits(mean(this.par10[solver]), 6),
      typicalSeconds: toDigits(10 ** mean(this.par10[solver].map(logSeconds)), 4),
    }));
    this.singleBest = this.weigh({ rules: {}, costs: this.par10[0] });
  }

  /** Why there is nothing to select, if so. */
  obstacle(): string | undefined {
    const families = new Set(this.families).size;
    if (this.solvers.length === 1) return "there is only one solver";
    if (this.gapSeconds === 0) return "no other solver is ever faster";
    if (families < FEWEST_FAMILIES) {
      return `there are too few independent instances to judge one (${families}; it takes ${FEWEST_FAMILIES})`;
    }
    return this.scenario.features.length === 0 ? "there are no features" : undefined;
  }

  pays({ gain }: Trial): boolean {
    return new Set(this.families).size >= FEWEST_FAMILIES && cautiously(gain, CAUTION) > 0;
  }

  beats(trial: Trial, other: Trial): boolean {
    return cautiously(gainOver(other.costs, trial.costs, this.families), CAUTION_AMONG_POLICIES) > 0;
  }

  /** A fixed schedule if it pays, or else the single best solver. */
  bestWithoutFeatures(): Trial {
    const { scenario, solvers } = this;
    const typical = { seconds: solvers.map((solver) => solver.typicalSeconds), ranking: solvers.map((_, at) => at) };
    const forecasts = scenario.instances.map(() => typical);
    const fixed = this.weigh(tuneSchedule(scenario, forecasts, featureCosts(scenario, [])));
    return this.pays(fixed) ? fixed : this.singleBest;
  }

  /** A selector of each kind on each of the forests, the most promising first. */
  rankSelectors(grown: FittedForests[], kinds: SelectorKind[]): Trial[] {
    if (kinds.length === 0) return [];
    const byForests = grown.map((forests) => {
      const trials = kinds.map((kind) => this.trySelector(forests, kind));
      // Pairs see the rare failures that rule PAR10 and regression on log times does not, so they win a near tie.
      return trials.length > 1 && this.beats(trials[1], trials[0]) ? trials.toReversed() : trials;
    });
    byForests.sort(([a], [b]) => b.gain.seconds - a.gain.seconds);
    return byForests.flat();
  }

  private trySelector(forests: FittedForests, kind: SelectorKind): Trial {
    const fitted = forests[kind]();
    const tuned = tuneSchedule(this.scenario, fitted.forecasts, featureCosts(this.scenario, forests.featureGroups));
    return { ...this.weigh(tuned), forests, fitted };
  }

  private weigh(tuned: TunedSchedule): Trial {
    return { ...tuned, gain: gainOver(this.par10[0], tuned.costs, this.families) };
  }
}
