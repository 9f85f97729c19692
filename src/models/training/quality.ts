// Training for the best result at the cutoff. There is no schedule then: the neighbours name one solver, which gets all
// of the time.
import type { QualitySelector } from "../model.js";
import { qualityOn } from "../neighbours.js";
import { eligibleOn, featureCosts, par10Table, type Scenario } from "../scenario.js";
import { mean, positionOfLeast, toDigits } from "../statistics.js";
import { type Contest, mostGainful, type Parts, type Trial } from "./contest.js";
import { featureSets } from "./feature-sets.js";
import { growNeighbourForest, type NeighbourOptions } from "./neighbour-forest.js";

const SHRINKAGES = [0, 0.1, 0.3, 0.6];
/** The time that features take is lost to the search, so they get no more than this share of the cutoff. */
const FEATURE_SHARE = 0.05;

/** The sets of features that leave the search nearly all of its time, or else the cheapest. */
export function affordableFeatureSets(scenario: Scenario): Scenario[] {
  const sets = featureSets(scenario, "par10");
  const costOf = (set: Scenario) =>
    mean(
      featureCosts(
        set,
        set.featureGroups.map(({ name }) => name),
      ),
    );
  const affordable = sets.filter((set) => costOf(set) <= FEATURE_SHARE * scenario.cutoff);
  return affordable.length > 0 ? affordable : sets.slice(-1);
}

/** By instance and solver. With a `shrinkage` of 1, each solver is as far behind the others everywhere. */
function shrunkValues(scenario: Scenario, shrinkage: number): number[][] {
  const { instances, solvers } = scenario;
  const table = par10Table(scenario);
  const eligible = instances.map((instance) => eligibleOn(instance, solvers));
  const levels = eligible.map((own, row) => mean(own.map((solver) => table[solver][row])));
  const offsets = table.map(
    (values, solver) =>
      mean(values.flatMap((value, row) => (eligible[row].includes(solver) ? [value - levels[row]] : []))) || 0,
  );
  return levels.map((level, row) => {
    // A solver that is ruled out counts as the worst of the others.
    const worst = Math.max(...eligible[row].map((solver) => table[solver][row]));
    return offsets.map((offset, solver) => {
      const value = eligible[row].includes(solver) ? table[solver][row] : worst;
      return toDigits((1 - shrinkage) * value + shrinkage * (level + offset), 6);
    });
  });
}

/** The forest and the shrinkage that choose best out of bag. */
export function chooseForQuality(
  contest: Contest,
  forests: (NeighbourOptions & { scenario: Scenario })[],
): Trial & { parts: Parts } {
  const { scenario } = contest;
  const table = par10Table(scenario);
  const shrunk = SHRINKAGES.map((shrinkage) => shrunkValues(scenario, shrinkage));
  const trials = forests.flatMap(({ scenario: set, ...options }) => {
    const { outOfBag, features, featureGroups, forest, leaves, agreement } = growNeighbourForest(set, options);
    return shrunk.map((values) => {
      const costs = outOfBag.map((neighbours, row) => {
        const expected = qualityOn(values, neighbours);
        const eligible = eligibleOn(scenario.instances[row], scenario.solvers);
        return table[eligible[positionOfLeast(eligible.map((solver) => expected[solver]))]][row];
      });
      const tiers = [{ featureGroups, features: [...features.keys()], forest, leaves, agreement }];
      const selector: QualitySelector = { kind: "quality", values, tiers };
      return { ...contest.weigh({ rules: {}, costs }), parts: { selector, features, featureGroups } };
    });
  });
  return mostGainful(trials);
}
