import type { Measure } from "../../models/measure.js";
import { familyNumbers, goalOf, keepInstances, type Scenario } from "../../models/scenario.js";
import { type Outcome, REPLAY_ROUNDING } from "../../models/simulate.js";
import { logSeconds, mean } from "../../models/statistics.js";
import { bootstrap, type Interval, intervalOf } from "./bootstrap.js";
import { costsOf } from "./replay.js";

/** Under a goal of quality, the figures of time and of runs solved are NaN, which JSON writes as null. */
export interface Score {
  /** In the measure that the verdict follows. */
  value: number;
  interval: Interval;
  par10: number;
  par10Interval: Interval;
  /** Of the instances' PAR10. */
  geometricMean: number;
  solved: number;
  solvedInterval: Interval;
  /** 0 at the single best over all instances, 1 at the virtual best; null when the two are equal. */
  gapClosed: number | null;
  gapClosedInterval: Interval | null;
  /** On how many instances another solver stood in for one that is ruled out. */
  fallbacks: number;
}

/** By how much one policy is better than another, in the verdict's measure. */
export interface Gain {
  value: number;
  interval: Interval;
}

type Result = Outcome & { fellBack?: boolean };

/** A figure over all instances, and over each resample of them. */
interface Estimate {
  whole: number;
  draws: number[];
}

/** Rounding must not pass for a gain or a loss. */
const snapped = (costs: number[], to: number[]): number[] =>
  costs.map((cost, row) => (Math.abs(cost - to[row]) <= REPLAY_ROUNDING * Math.abs(cost) ? to[row] : cost));

/** Turns results on a scenario's instances into figures with intervals, all from the same resamples. */
export class Scorer {
  private readonly resample: (series: number[]) => number[];

  constructor(
    private readonly scenario: Scenario,
    private readonly measure: Measure,
    private readonly seed: number,
  ) {
    this.resample = bootstrap(familyNumbers(scenario), seed);
  }

  /** For results on just these rows. */
  on(rows: number[]): Scorer {
    return new Scorer(keepInstances(this.scenario, rows), this.measure, this.seed);
  }

  valueOf(costs: number[]): Pick<Score, "value" | "interval"> {
    const { whole, draws } = this.estimate(costs);
    return { value: whole, interval: intervalOf(draws) };
  }

  gain(costs: number[], baseline: number[]): Gain {
    const { whole, draws } = this.lead(this.estimate(snapped(costs, baseline)), this.estimate(baseline));
    return { value: whole, interval: intervalOf(draws) };
  }

  /** Gives the function that scores a policy, with the gap closed on the way between these two. */
  between(singleBest: Result[], virtualBest: Result[]): (results: Result[]) => Score {
    const baseline = costsOf(singleBest);
    const single = this.estimate(baseline);
    const gap = this.lead(this.estimate(snapped(costsOf(virtualBest), baseline)), single);
    return (results) => {
      const costs = snapped(costsOf(results), baseline);
      const own = this.estimate(costs);
      const lead = this.lead(own, single);
      const closed = lead.draws.flatMap((gain, draw) => (gap.draws[draw] > 0 ? [gain / gap.draws[draw]] : []));
      return {
        ...{ value: own.whole, interval: intervalOf(own.draws) },
        ...this.times(costs, results),
        gapClosed: gap.whole > 0 ? lead.whole / gap.whole : null,
        gapClosedInterval: closed.length > 0 ? intervalOf(closed) : null,
        fallbacks: results.filter(({ fellBack }) => fellBack).length,
      };
    };
  }

  private times(costs: number[], results: Result[]) {
    if (goalOf(this.scenario).kind === "quality") {
      const none: Interval = [Number.NaN, Number.NaN];
      return { par10: none[0], par10Interval: none, geometricMean: none[0], solved: none[0], solvedInterval: none };
    }
    const solved = results.map((result) => result.solved);
    return {
      par10: mean(costs),
      par10Interval: intervalOf(this.resample(costs)),
      geometricMean: 10 ** mean(costs.map(logSeconds)),
      solved: mean(solved),
      solvedInterval: intervalOf(this.resample(solved)),
    };
  }

  private estimate(costs: number[]): Estimate {
    const { loss, figure } = this.measure;
    const losses = costs.map(loss);
    return { whole: figure(mean(losses)), draws: this.resample(losses).map(figure) };
  }

  private lead(own: Estimate, rival: Estimate): Estimate {
    const ahead = (ours: number, theirs: number) => (this.measure.sign > 0 ? theirs - ours : ours - theirs);
    return {
      whole: ahead(own.whole, rival.whole),
      draws: own.draws.map((ours, draw) => ahead(ours, rival.draws[draw])),
    };
  }
}
