import type { Model, Objective } from "../model.js";
import { rankByScore } from "../ranking.js";
import { familyNumbers, featureCosts, keepSolvers, par10Table, type Scenario, virtualBest } from "../scenario.js";
import { logSeconds, mean, toDigits } from "../statistics.js";
import { fixedTurns } from "./fixed-turns.js";
import type { FittedForests, FittedSelector } from "./forests.js";
import { cautiously, type Gain, gainOver } from "./gain.js";
import { byMarginalGain, lossOf } from "./marginal-gain.js";
import { type TunedSchedule, tuneSchedule } from "./tune-schedule.js";

/** A gain of fewer standard errors is likelier to come from having tried many policies. */
const CAUTION = 0.5;
/** As a share of the time. */
const TRIFLE = 0.005;
/** With fewer independent instances, a standard error means little. */
const FEWEST_FAMILIES = 8;

export type SelectorKind = "pairwise" | "regression";

/** A policy that training weighed, with its out-of-bag result. */
export interface Trial extends TunedSchedule {
  forests?: FittedForests;
  fitted?: FittedSelector;
  /** Over the single best solver, in the objective. */
  gain: Gain;
}

/** Weighs policies against the single best solver, and against each other. */
export class Contest {
  /** With its solvers in the order of the objective. */
  readonly scenario: Scenario;
  readonly solvers: Model["solvers"];
  /** From the single best solver to the virtual best. */
  readonly gapSeconds: number;
  readonly singleBest: Trial;
  private readonly par10: number[][];
  private readonly families: number[];

  /** With `mostSolvers`, only those are kept that add most to the virtual best. */
  constructor(
    data: Scenario,
    readonly objective: Objective,
    mostSolvers?: number,
  ) {
    const losses = par10Table(data).map((times) => times.map(lossOf(objective)));
    const kept = byMarginalGain(losses)
      .slice(0, mostSolvers)
      .map(({ solver }) => solver);
    const bestFirst = rankByScore(losses.map(mean))
      .filter((solver) => kept.includes(solver))
      .map((solver) => data.solvers[solver]);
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

  get canJudge(): boolean {
    return new Set(this.families).size >= FEWEST_FAMILIES;
  }

  beats(trial: Trial, other: Trial): boolean {
    return this.canJudge && cautiously(this.gainOf(trial.costs, other.costs), CAUTION) > 0;
  }

  /** Features are worth having only if they gain more than a trifle. */
  selectionPays(selector: Trial, blind: Trial): boolean {
    const trifle = TRIFLE * (this.objective === "geometric" ? 1 : mean(blind.costs));
    return this.beats(selector, blind) && this.gainOf(selector.costs, blind.costs).seconds > trifle;
  }

  /** The candidate that gains most, if it beats the trial. */
  improve<Kind extends Trial>(trial: Kind, candidates: Kind[]): Kind {
    const best = candidates.reduce((a, b) => (b.gain.seconds > a.gain.seconds ? b : a), trial);
    return this.beats(best, trial) ? best : trial;
  }

  /** A fixed schedule if it pays, or else the single best solver. */
  bestWithoutFeatures(): Trial {
    if (!this.canJudge || this.solvers.length === 1) return this.singleBest;
    return this.improve(this.singleBest, [this.weigh(fixedTurns(this.scenario, this.objective))]);
  }

  /** The best selector of this kind on any of the forests. */
  bestSelector(grown: FittedForests[], kind: SelectorKind): Trial {
    return grown
      .map((forests) => this.trySelector(forests, kind))
      .reduce((a, b) => (b.gain.seconds > a.gain.seconds ? b : a));
  }

  weigh(tuned: TunedSchedule): Trial {
    return { ...tuned, gain: this.gainOf(tuned.costs, this.par10[0]) };
  }

  private trySelector(forests: FittedForests, kind: SelectorKind): Trial {
    const fitted = forests[kind]();
    const tuned = tuneSchedule(this.scenario, fitted.forecasts, featureCosts(this.scenario, forests.featureGroups));
    return { ...this.weigh(tuned), forests, fitted };
  }

  private gainOf(costs: number[], baseline: number[]): Gain {
    return gainOver(baseline.map(lossOf(this.objective)), costs.map(lossOf(this.objective)), this.families);
  }
}
