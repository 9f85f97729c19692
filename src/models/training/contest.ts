import { featureCharges } from "../charges.js";
import { standingOf } from "../fallback.js";
import { lossOf } from "../measure.js";
import type { Model, Objective } from "../model.js";
import {
  eligibleOn,
  familyNumbers,
  goalOf,
  keepSolvers,
  PENALTY,
  par10Table,
  type Scenario,
  virtualBest,
} from "../scenario.js";
import { logSeconds, mean, positionOfLeast, toDigits } from "../statistics.js";
import { fixedTurns } from "./fixed-turns.js";
import type { FittedForests, FittedSelector } from "./forests.js";
import { cautiously, type Gain, gainOver } from "./gain.js";
import { byMarginalGain } from "./marginal-gain.js";
import { type TunedSchedule, tuneSchedule } from "./tune-schedule.js";

/** A gain of fewer standard errors is likelier to come from having tried many policies. */
const CAUTION = 0.5;
/** A gain of so many standard errors is no luck. */
const PLAINLY = 2;
/** As a share of the time, or of the gap in quality. */
const TRIFLE = 0.005;
/** As a share of the time. To save less is not worth the risk of a failure. */
const WORTH_A_RISK = 0.05;
/** What a solve takes at least inside a running program. Small instances are solved there in less than a command's start. */
const LEAST_SECONDS = 0.01;
/** With fewer independent instances, a standard error means little. */
const FEWEST_FAMILIES = 8;

/** What a policy puts into the model. */
export type Parts = Pick<Model, "selector" | "features" | "featureGroups"> & Partial<Pick<Model, "timeForests">>;

/** A policy that training weighed, with its out-of-bag result. */
export interface Trial extends TunedSchedule {
  forests?: FittedForests;
  fitted?: FittedSelector;
  /** Over the single best solver, in the objective. */
  gain: Gain;
}

export const mostGainful = <Kind extends Trial>(trials: Kind[]): Kind =>
  trials.reduce((a, b) => (b.gain.seconds > a.gain.seconds ? b : a));

/** `costs` are its own, or a stand-in's where it is ruled out. */
function describeSolver(scenario: Scenario, solver: number, costs: number[]): Model["solvers"][number] {
  const { solvers, instances, cutoff } = scenario;
  const [id, figure] = [solvers[solver], toDigits(mean(costs), 6)];
  if (goalOf(scenario).kind === "quality") return { id, par10: cutoff, typicalSeconds: cutoff, value: figure };
  const own = costs.filter((_, row) => eligibleOn(instances[row], solvers).includes(solver));
  return { id, par10: figure, typicalSeconds: toDigits(10 ** mean((own.length > 0 ? own : costs).map(logSeconds)), 4) };
}

/** Weighs policies against the single best solver, and against each other. */
export class Contest {
  /** With the single best solver first, and then its stand-ins. */
  readonly scenario: Scenario;
  readonly solvers: Model["solvers"];
  /** From the single best solver to the virtual best. */
  readonly gapSeconds: number;
  readonly singleBest: Trial;
  readonly isForQuality: boolean;
  private readonly singleBestCosts: number[];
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
    const field = keepSolvers(
      data,
      data.solvers.filter((_, solver) => kept.includes(solver)),
    );
    const { singleBest, standIns, costs } = standingOf(field, lossOf(objective));
    const bestFirst = [...new Set([singleBest, ...standIns])];
    this.scenario = keepSolvers(
      field,
      bestFirst.map((solver) => field.solvers[solver]),
    );
    this.isForQuality = goalOf(data).kind === "quality";
    this.singleBestCosts = costs[singleBest];
    this.families = familyNumbers(this.scenario);
    this.gapSeconds = mean(costs[singleBest]) - mean(virtualBest(costs));
    this.solvers = bestFirst.map((solver) => describeSolver(field, solver, costs[solver]));
    this.singleBest = this.weigh({ rules: {}, costs: costs[singleBest] });
  }

  /** Why there is nothing to select, if so. */
  obstacle(): string | undefined {
    const families = new Set(this.families).size;
    if (this.solvers.length === 1) return "there is only one solver";
    if (this.gapSeconds === 0) return `no other solver is ever ${this.isForQuality ? "better" : "faster"}`;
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

  /**
   * Features are worth having only if they gain more than a trifle. A mean of PAR10 can turn on one failure, though, and
   * trees that saw only part of the data fail more often than the whole forest. So where the features plainly speed up
   * the typical instance, it is the policy without them that has to prove itself, by a whole standard error.
   */
  selectionPays(selector: Trial, blind: Trial): boolean {
    if (this.isNotWorthItsRisk(selector, blind)) return false;
    if (this.isTypicallyFaster(selector, blind)) return this.isAsGood(selector, blind);
    const scale = this.isForQuality ? this.gapSeconds : this.objective === "geometric" ? 1 : mean(blind.costs);
    const trifle = TRIFLE * scale;
    return this.beats(selector, blind) && this.gainOf(selector.costs, blind.costs).seconds > trifle;
  }

  /** The candidate that gains most, if it beats the trial. */
  improve<Kind extends Trial>(trial: Kind, candidates: Kind[]): Kind {
    const best = mostGainful([trial, ...candidates]);
    return this.beats(best, trial) ? best : trial;
  }

  /**
   * A mean of PAR10 is ruled by a few failures, and is blind to what features cost the typical instance. So this looks among
   * the candidates that are plainly faster by the geometric mean, and as good in the objective to within a standard error. It
   * gives the one that saves the greatest share of that mean, net of the share that it loses in the objective. Failing that,
   * it is `improve`.
   */
  quicken<Kind extends Trial>(trial: Kind, candidates: Kind[]): Kind {
    const quicker = candidates.filter((one) => this.isAsGood(one, trial) && this.isTypicallyFaster(one, trial));
    const logOfBoth = (one: Trial) =>
      mean(this.logTimesOf(one)) + (this.objective === "par10" ? Math.log(mean(one.costs)) : 0);
    const best = positionOfLeast([trial, ...quicker].map(logOfBoth));
    return best > 0 ? quicker[best - 1] : this.improve(trial, candidates);
  }

  /** A fixed schedule if it pays, or else the single best solver. */
  bestWithoutFeatures(): Trial {
    if (!this.canJudge || this.solvers.length === 1 || this.isForQuality) return this.singleBest;
    return this.improve(this.singleBest, [this.weigh(fixedTurns(this.scenario, this.objective))]);
  }

  /** The best selector of this kind on any of the forests. */
  bestSelector(grown: FittedForests[], kind: "pairwise" | "regression"): Trial {
    return mostGainful(grown.map((forests) => this.trySelector(forests, kind)));
  }

  weigh(tuned: TunedSchedule): Trial {
    return { ...tuned, gain: this.gainOf(tuned.costs, this.singleBestCosts) };
  }

  /** In the objective, to within a standard error. */
  isAsGood(trial: Trial, other: Trial): boolean {
    return cautiously(this.gainOf(other.costs, trial.costs), 1) <= 0;
  }

  /**
   * A standard error knows only the failures that training met. Where runs are far shorter than the cutoff, a single further
   * one undoes a slight gain many times over.
   */
  private isNotWorthItsRisk(selector: Trial, blind: Trial): boolean {
    if (this.isForQuality || this.objective !== "par10") return false;
    const oneFailure = (PENALTY * this.scenario.cutoff) / blind.costs.length;
    const gain = mean(blind.costs) - mean(selector.costs);
    const typicalGain = mean(this.logTimesOf(blind)) - mean(this.logTimesOf(selector));
    return gain < oneFailure && gain < WORTH_A_RISK * mean(blind.costs) && typicalGain < WORTH_A_RISK;
  }

  private isTypicallyFaster(trial: Trial, other: Trial): boolean {
    if (this.isForQuality || !this.canJudge) return false;
    return cautiously(gainOver(this.logTimesOf(other), this.logTimesOf(trial), this.families), PLAINLY) > TRIFLE;
  }

  private logTimesOf({ costs }: Trial): number[] {
    return costs.map(this.objective === "geometric" ? lossOf("geometric") : (cost) => Math.log(cost + LEAST_SECONDS));
  }

  private trySelector(forests: FittedForests, kind: "pairwise" | "regression"): Trial {
    const fitted = forests[kind]();
    const tuned = tuneSchedule(this.scenario, fitted.forecasts, featureCharges(this.scenario, forests.featureGroups));
    return { ...this.weigh(tuned), forests, fitted };
  }

  private gainOf(costs: number[], baseline: number[]): Gain {
    return gainOver(baseline.map(lossOf(this.objective)), costs.map(lossOf(this.objective)), this.families);
  }
}
