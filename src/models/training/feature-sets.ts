import { trainingTable } from "../forest/grow.js";
import type { Objective } from "../model.js";
import { featureCosts, keepFeatureGroups, type Scenario, withRequirements } from "../scenario.js";
import { mean, quantile, toDigits } from "../statistics.js";

const MOST_SETS = 3;

/** The scenario with all its features, then with the cheapest groups that fit half of the cost, and so on. */
export function featureSets(scenario: Scenario, objective: Objective): Scenario[] {
  const usual = (costs: number[]) => (objective === "geometric" ? quantile(costs, 0.5) : mean(costs));
  const costOf = (names: string[]): number => usual(featureCosts(scenario, withRequirements(scenario, names)));
  let names = [...new Set(scenario.features.map(({ group }) => group))].sort((a, b) => costOf([a]) - costOf([b]));
  const sets: Scenario[] = [];
  while (names.length > 0 && sets.length < MOST_SETS) {
    sets.push(keepFeatureGroups(scenario, names));
    const cost = costOf(names);
    if (cost === 0) break;
    names = names.filter((_, last, all) => costOf(all.slice(0, last + 1)) <= cost / 2);
  }
  return sets;
}

/**
 * What stands in for a missing value. Where training has seen some, a value beyond all others lets trees tell them
 * apart; where it has not, the median does the least harm.
 */
function standIn(values: number[]): number {
  const known = values.filter(Number.isFinite);
  if (known.length === 0) return 0;
  if (known.length === values.length) return toDigits(quantile(known, 0.5), 6);
  return Math.min(toDigits(2 * Math.abs(quantile(known, 1)) + 1, 3), Number.MAX_VALUE);
}

/** The features as trees are grown on them: with their stand-ins, as a table, and how many a split draws. */
export function tabulateFeatures(scenario: Scenario) {
  const features = scenario.features.map(({ name, values }) => ({ name, whenMissing: standIn(values) }));
  const table = trainingTable(
    scenario.features.map(({ values }, column) =>
      values.map((value) => (Number.isFinite(value) ? value : features[column].whenMissing)),
    ),
  );
  return { features, table, columnsPerSplit: Math.ceil(Math.max(Math.sqrt(features.length), features.length / 5)) };
}
