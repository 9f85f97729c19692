// How much of a verdict rests on runs that were never made, or were stopped early.
import { goalOf, type Scenario, type ScenarioInstance, unfinishedRuns } from "../../models/scenario.js";
import { chosenSolver } from "../../models/schedule.js";
import { REPLAY_ROUNDING } from "../../models/simulate.js";
import { mean } from "../../models/statistics.js";
import type { Interval } from "./bootstrap.js";
import type { Field } from "./field.js";
import { outcomeOf, type Replay } from "./replay.js";

export interface Reliance {
  /** On how many instances its result depends on an estimate. */
  instances: number;
  /** Its value if every such run had succeeded at once, and if none had. A quality has no such bounds. */
  bounds?: Interval;
}

export interface Estimates {
  /** Pairs of an instance and a solver with no run. */
  unknown: number;
  censored: number;
  selector: Reliance;
  singleBest: Reliance;
}

/** The runs, with an `end` for each that is known only to last longer than so many seconds. */
function completed({ runs, censored }: ScenarioInstance, end: (stopped: number) => number): number[][] {
  return runs.map((own, solver) => {
    const stopped = censored?.[solver] ?? [];
    return own.length + stopped.length > 0 ? [...own, ...stopped.map(end)] : [end(0)];
  });
}

function relianceOf(recorded: Scenario, { measure }: Field, replays: Replay[]): Reliance {
  const { instances, solvers } = recorded;
  if (goalOf(recorded).kind === "quality") {
    const isUnknown = ({ schedule }: Replay, row: number) =>
      instances[row].runs[solvers.indexOf(chosenSolver({ schedule }))].length === 0;
    return { instances: replays.filter(isUnknown).length };
  }
  const [best, worst] = [(stopped: number) => stopped, () => Number.POSITIVE_INFINITY].map((end) =>
    replays.map((course, row) => outcomeOf(recorded, completed(instances[row], end), course).par10),
  );
  return {
    instances: worst.filter((cost, row) => cost - best[row] > REPLAY_ROUNDING * cost).length,
    bounds: [best, worst].map((costs) => measure.figure(mean(costs.map(measure.loss)))) as Interval,
  };
}

/** Undefined if the `recorded` runs are complete. */
export function relianceOnEstimates(recorded: Scenario, field: Field, selector: Replay[]): Estimates | undefined {
  const { unknown, censored } = unfinishedRuns(recorded);
  if (unknown + censored === 0) return undefined;
  return {
    ...{ unknown, censored },
    selector: relianceOf(recorded, field, selector),
    singleBest: relianceOf(recorded, field, field.solvers[field.singleBest]),
  };
}
