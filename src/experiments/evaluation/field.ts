import { standingOf } from "../../models/fallback.js";
import { type Measure, measureOf } from "../../models/measure.js";
import type { Objective } from "../../models/model.js";
import { eligibleOn, goalOf, par10Table, type Scenario } from "../../models/scenario.js";
import { positionOfLeast } from "../../models/statistics.js";
import { alone, type Replay, replayCourse } from "./replay.js";
import { Scorer } from "./scorer.js";

/** The baselines that need no training, on the runs that every policy is scored on. */
export class Field {
  readonly measure: Measure;
  readonly scorer: Scorer;
  /** The first of these that applies takes the turn of a solver that is ruled out. */
  readonly standIns: string[];
  /** Each solver on every instance. */
  readonly solvers: Replay[][];
  readonly singleBest: number;
  readonly virtualBest: Replay[];

  /** No run of the scenario is unknown or censored. */
  constructor(
    readonly scenario: Scenario,
    readonly objective: Objective,
    seed: number,
  ) {
    const { instances, solvers } = scenario;
    this.measure = measureOf(goalOf(scenario), objective);
    this.scorer = new Scorer(scenario, this.measure, seed);
    const { standIns, singleBest } = standingOf(scenario, this.measure.loss);
    this.standIns = standIns.map((solver) => solvers[solver]);
    this.singleBest = singleBest;
    this.solvers = solvers.map((id) =>
      instances.map((_, row) => replayCourse(scenario, row, alone(id), this.standIns)),
    );
    const table = par10Table(scenario);
    this.virtualBest = instances.map((instance, row) => {
      const eligible = eligibleOn(instance, solvers);
      return this.solvers[eligible[positionOfLeast(eligible.map((solver) => table[solver][row]))]][row];
    });
  }
}
