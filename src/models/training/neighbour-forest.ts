import { Random } from "../../core/random.js";
import { packForest } from "../forest/format.js";
import { drawBags } from "../forest/grow.js";
import { listLeaves } from "../forest/leaves.js";
import { growTree } from "../forest/tree.js";
import { lossOf } from "../measure.js";
import type { Objective, Tier } from "../model.js";
import { familyNumbers, goalOf, par10Table, type Scenario, virtualBest } from "../scenario.js";
import type { Neighbours } from "../schedule.js";
import { logSeconds, toDigits } from "../statistics.js";
import { neighboursFrom, unfamiliarityOf, votesIn } from "../votes.js";
import { tabulateFeatures } from "./feature-sets.js";
import { contenders } from "./forests.js";

export interface NeighbourForest extends Pick<Tier, "featureGroups" | "forest" | "leaves" | "agreement"> {
  features: { name: string; whenMissing: number; importance: number }[];
  /** Each training instance's, by the trees that never saw it, and without its relatives. */
  outOfBag: Neighbours[];
}

export interface NeighbourOptions {
  trees: number;
  smallestLeaf: number;
  seed: number;
  objective: Objective;
}

/**
 * Each split serves all the solvers that matter at once, so the luck of one run seldom decides it. The targets
 * are their log times, or for a quality, how far each is behind the best.
 */
function targetsOf(scenario: Scenario, objective: Objective): number[][] {
  const table = par10Table(scenario);
  const best = virtualBest(table);
  const isForQuality = goalOf(scenario).kind === "quality";
  return contenders(table.map((values) => values.map(lossOf(objective)))).map((solver) =>
    table[solver].map((value, row) => (isForQuality ? value - best[row] : logSeconds(value))),
  );
}

export function growNeighbourForest(
  scenario: Scenario,
  { trees, smallestLeaf, seed, objective }: NeighbourOptions,
): NeighbourForest {
  const { features, table, columnsPerSplit } = tabulateFeatures(scenario);
  const random = new Random(seed);
  const families = familyNumbers(scenario);
  const bags = drawBags(families, trees, random);
  const targets = targetsOf(scenario, objective);
  const settings = { smallestLeaf, columnsPerSplit };
  const importance = features.map(() => 0);
  const leaves: number[][] = [];
  const grown = bags.map((bag) => {
    const own = new Float64Array(features.length);
    const tree = growTree(table.binned, { targets, bag }, settings, random, own);
    const total = own.reduce((sum, gain) => sum + gain, 0);
    for (const [column, gain] of own.entries()) importance[column] += gain / (total || 1) / trees;
    return { tree, leafOf: listLeaves(tree, table.values, leaves) };
  });
  const everyone = [[...families.keys()]];
  const votes = families.map((family, row) => {
    const reached = grown.filter((_, at) => bags[at][row] === 0).map(({ leafOf }) => leaves[leafOf[row]]);
    return votesIn(reached.length > 0 ? reached : everyone, families.length, (other) => families[other] === family);
  });
  const agreement = votes.map((own) => toDigits(own.agreement, 2));
  return {
    featureGroups: scenario.featureGroups.map(({ name }) => name),
    features: features.map((feature, column) => ({ ...feature, importance: importance[column] })),
    forest: packForest(grown.map(({ tree }) => tree)),
    leaves,
    agreement,
    outOfBag: votes.map((own) => neighboursFrom(own, unfamiliarityOf(own, agreement))),
  };
}
