// The time that a solve has, as a feature. With it, one model chooses for the shortest tour at any cutoff.
import { SIZE } from "./opening.js";
import type { Scenario } from "./scenario.js";
import { toDigits } from "./statistics.js";

const GROUP = "limit";
export const LIMIT = `${GROUP}.secondsPerCity`;

export const limitFeature = (seconds: number, cities: number) => ({ [LIMIT]: toDigits(seconds / cities, 4) });

/** The same runs scored at several cutoffs, as one scenario in which each instance comes once for each. */
export function atAllCutoffs(scenarios: Scenario[]): Scenario {
  const longest = scenarios.reduce((a, b) => (b.cutoff > a.cutoff ? b : a));
  const sizes = longest.features.find(({ name }) => name === SIZE)?.values ?? [];
  const limits = scenarios.flatMap(({ cutoff }) => sizes.map((cities) => limitFeature(cutoff, cities)[LIMIT]));
  const repeated = <Item>(items: Item[]) => scenarios.flatMap(() => items);
  return {
    ...longest,
    instances: scenarios.flatMap(({ instances, cutoff }) =>
      instances.map((one) => ({ ...one, name: `${one.name} at ${cutoff} s`, family: one.family ?? one.name })),
    ),
    features: [
      ...longest.features.map((feature) => ({ ...feature, values: repeated(feature.values) })),
      { name: LIMIT, group: GROUP, values: limits },
    ],
    featureGroups: [
      ...longest.featureGroups.map((group) => ({ ...group, seconds: repeated(group.seconds) })),
      { name: GROUP, requires: [], seconds: limits.map(() => 0) },
    ],
  };
}
