import { familyNumbers, par10Table, type Scenario } from "../../models/scenario.js";
import { type Outcome, REPLAY_ROUNDING } from "../../models/simulate.js";
import { logSeconds, mean, positionOfLeast } from "../../models/statistics.js";
import { marginalWorth } from "../../models/training/marginal-gain.js";
import { bootstrap, type Interval, intervalOf } from "./bootstrap.js";
import type { FoldSummary, HeldOutResults } from "./cross-validate.js";

export interface Score {
  par10: number;
  par10Interval: Interval;
  /** Of the instances' PAR10. */
  geometricMean: number;
  solved: number;
  solvedInterval: Interval;
  /** 0 at the single best over all instances, 1 at the virtual best; null when the two are equal. */
  gapClosed: number | null;
  gapClosedInterval: Interval | null;
}

/** What `evaluate --json` prints, less the verdict and the notes. */
export interface Scores {
  data: string;
  instances: number;
  cutoff: number;
  /** Chosen over all instances, with hindsight, as published figures have it. */
  singleBest: Score & { solver: string };
  /** Chosen on the training data, as a user would have to. */
  trainedSingleBest: Score & { solvers: string[] };
  virtualBest: Score;
  /** Feature costs are charged. */
  selector: Score & { featureSeconds: number };
  gapClosed: number | null;
  /** The seconds of PAR10 that the selector saves over the single best. */
  gain: { seconds: number; interval: Interval };
  withoutFeatureCosts: Score;
  /** The best fixed schedule of the training folds. */
  withoutFeatures?: Score;
  /** `marginalWorth` is the seconds by which the virtual best would be worse without it; null for the only solver. */
  solvers: (Score & { solver: string; marginalWorth: number | null })[];
  folds: FoldSummary[];
}

/** The solver with the least PAR10 on each instance. */
export function bestSolvers(scenario: Scenario): number[] {
  const table = par10Table(scenario);
  return scenario.instances.map((_, row) => positionOfLeast(table.map((times) => times[row])));
}

export function scoreResults(scenario: Scenario, results: HeldOutResults, seed: number): Scores {
  const { instances, solvers, cutoff } = scenario;
  const table = par10Table(scenario);
  const outcomesOf = (choose: (row: number) => number): Outcome[] =>
    instances.map(({ runs }, row) => ({
      par10: table[choose(row)][row],
      solved: mean(runs[choose(row)].map((seconds) => (seconds <= cutoff ? 1 : 0))),
    }));
  const resample = bootstrap(familyNumbers(scenario), seed);
  const single = positionOfLeast(table.map(mean));
  // Rounding must not pass for a gain or a loss.
  const timesOf = (outcomes: Outcome[]): number[] =>
    outcomes.map(({ par10 }, row) =>
      Math.abs(par10 - table[single][row]) <= REPLAY_ROUNDING * par10 ? table[single][row] : par10,
    );
  const best = bestSolvers(scenario);
  const virtual = outcomesOf((row) => best[row]);
  const gap = mean(table[single]) - mean(timesOf(virtual));
  const singles = resample(table[single]);
  const gaps = resample(timesOf(virtual)).map((time, draw) => singles[draw] - time);

  function score(outcomes: Outcome[]): Score {
    const times = resample(timesOf(outcomes));
    const solved = outcomes.map((outcome) => outcome.solved);
    const par10 = mean(timesOf(outcomes));
    const closed = times.flatMap((time, draw) => (gaps[draw] > 0 ? [(singles[draw] - time) / gaps[draw]] : []));
    return {
      par10,
      par10Interval: intervalOf(times),
      geometricMean: 10 ** mean(timesOf(outcomes).map(logSeconds)),
      solved: mean(solved),
      solvedInterval: intervalOf(resample(solved)),
      gapClosed: gap > 0 ? (mean(table[single]) - par10) / gap : null,
      gapClosedInterval: closed.length > 0 ? intervalOf(closed) : null,
    };
  }

  const each = solvers.map((solver, column) => ({ solver, ...score(outcomesOf(() => column)) }));
  const worth = marginalWorth(table);
  const selector = score(results.selector);
  const savings = timesOf(results.selector).map((par10, row) => table[single][row] - par10);
  return {
    data: scenario.name,
    instances: instances.length,
    cutoff,
    singleBest: each[single],
    trainedSingleBest: {
      solvers: [...new Set(results.trainedSingleBest)],
      ...score(outcomesOf((row) => solvers.indexOf(results.trainedSingleBest[row]))),
    },
    virtualBest: score(virtual),
    selector: { ...selector, featureSeconds: mean(results.selector.map(({ featureSeconds }) => featureSeconds)) },
    gapClosed: selector.gapClosed,
    gain: { seconds: mean(savings), interval: intervalOf(resample(savings)) },
    withoutFeatureCosts: score(results.selector.map(({ free }) => free)),
    withoutFeatures: results.withoutFeatures && score(results.withoutFeatures),
    solvers: each.map((own, column) => ({ ...own, marginalWorth: worth[column] })).sort((a, b) => a.par10 - b.par10),
    folds: results.folds,
  };
}
