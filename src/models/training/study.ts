import { featureCharges } from "../charges.js";
import { forecastFrom, turnsFor } from "../neighbours.js";
import { FIRST_TURN } from "../review.js";
import { eligibleOn, familyNumbers, type Scenario } from "../scenario.js";
import { complete, type Slot } from "../schedule.js";
import { growNeighbourForest, type NeighbourForest, type NeighbourOptions } from "./neighbour-forest.js";
import { reserveOf } from "./reserve.js";
import { shrink } from "./shrink.js";

export const SHRINKAGES = [0.1, 0.3, 0.6];
/** About what a process that has just started takes to load a tier's forest and plan with it. */
const PLANNING_SECONDS = 0.025;

/** What would be done on one training instance, by trees that never saw it. */
export interface Rehearsal {
  schedule: Slot<number>[];
  /** The cost of the features and the planning. */
  start: number;
  /** The least of the predicted times. */
  predicted: number;
}

/** One forest, and its rehearsals under each shrinkage. */
export interface Study extends Omit<NeighbourForest, "outOfBag"> {
  rehearsals: Rehearsal[][];
  options: NeighbourOptions;
}

export type StudyTask = NeighbourOptions & { scenario: Scenario };

/** Plain data in and out, so that studies can be made in other threads. */
export function study({ scenario, ...options }: StudyTask, shrinkages = SHRINKAGES): Study {
  const { cutoff } = scenario;
  const { outOfBag, ...grown } = growNeighbourForest(scenario, options);
  const costs = featureCharges(
    scenario,
    grown.featureGroups.filter((name) => name !== FIRST_TURN.group),
  );
  const [families, { rows, share }] = [familyNumbers(scenario), reserveOf(scenario)];
  const reserves = families.map((family) => ({ rows: rows.filter((row) => families[row] !== family), share }));
  const rehearsals = shrinkages.map((shrinkage) => {
    const records = shrink(scenario, shrinkage, options.objective);
    return outOfBag.map((found, row): Rehearsal => {
      const neighbours = { ...found, cities: records.sizes?.[row] };
      const solvers = eligibleOn(scenario.instances[row], scenario.solvers);
      const cost = costs[row];
      const available = Math.max(0, cutoff - cost);
      return {
        schedule: complete(
          turnsFor({ ...records, reserve: reserves[row] }, neighbours, solvers, available, cutoff),
          available,
          cutoff,
        ),
        start: cost + (cost > 0 ? PLANNING_SECONDS : 0),
        predicted: Math.min(...forecastFrom(records, neighbours, cutoff).seconds),
      };
    });
  });
  return { ...grown, rehearsals, options };
}
