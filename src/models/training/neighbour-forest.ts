import { Random } from "../../core/random.js";
import { packForest } from "../forest/format.js";
import { drawBags } from "../forest/grow.js";
import { listLeaves } from "../forest/leaves.js";
import { growTree } from "../forest/tree.js";
import { lossOf } from "../measure.js";
import type { Objective, Tier } from "../model.js";
import { neighboursIn } from "../neighbours.js";
import { familyNumbers, goalOf, par10Table, type Scenario, virtualBest } from "../scenario.js";
import type { Neighbours } from "../schedule.js";
import { logSeconds } from "../statistics.js";
import { tabulateFeatures } from "./feature-sets.js";
import { contenders } from "./forests.js";

export interface NeighbourForest extends Pick<Tier, "featureGroups" | "forest" | "leaves"> {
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
 * Trees take turns with three kinds of target: one solver's log time, which tells easy instances from hard ones; one
 * solver's raw PAR10, which tells where it fails; and the lead of one solver over another. Their leaves are blended.
 * For a quality, the first two are the result itself and how far it is behind the best.
 */
function targetDrawer(scenario: Scenario, objective: Objective, random: Random): (tree: number) => number[] {
  const par10 = par10Table(scenario);
  const losses = par10.map((times) => times.map(lossOf(objective)));
  const solvers = contenders(losses);
  const best = virtualBest(par10);
  const [levels, troubles] =
    goalOf(scenario).kind === "quality"
      ? [par10, par10.map((values) => values.map((value, row) => value - best[row]))]
      : [par10.map((times) => times.map(logSeconds)), par10];
  return (tree) => {
    random.shuffle(solvers);
    const [a, b = a] = solvers;
    if (tree % 3 === 0) return levels[a];
    return tree % 3 === 1 ? troubles[a] : losses[a].map((loss, row) => loss - losses[b][row]);
  };
}

export function growNeighbourForest(
  scenario: Scenario,
  { trees, smallestLeaf, seed, objective }: NeighbourOptions,
): NeighbourForest {
  const { features, table, columnsPerSplit } = tabulateFeatures(scenario);
  const random = new Random(seed);
  const families = familyNumbers(scenario);
  const bags = drawBags(families, trees, random);
  const targetsOf = targetDrawer(scenario, objective, random);
  const settings = { smallestLeaf, columnsPerSplit };
  const importance = features.map(() => 0);
  const leaves: number[][] = [];
  const grown = bags.map((bag, at) => {
    const own = new Float64Array(features.length);
    const tree = growTree(table.binned, { targets: targetsOf(at), bag }, settings, random, own);
    const total = own.reduce((sum, gain) => sum + gain, 0);
    for (const [column, gain] of own.entries()) importance[column] += gain / (total || 1) / trees;
    return { tree, leafOf: listLeaves(tree, table.values, leaves) };
  });
  const everyone = [[...families.keys()]];
  const outOfBag = families.map((family, row) => {
    const reached = grown.filter((_, at) => bags[at][row] === 0).map(({ leafOf }) => leaves[leafOf[row]]);
    return neighboursIn(
      reached.length > 0 ? reached : everyone,
      families.length,
      (other) => families[other] === family,
    );
  });
  return {
    featureGroups: scenario.featureGroups.map(({ name }) => name),
    features: features.map((feature, column) => ({ ...feature, importance: importance[column] })),
    forest: packForest(grown.map(({ tree }) => tree)),
    leaves,
    outOfBag,
  };
}
