import type { Random } from "../../core/random.js";
import { type BinnedColumn, binColumn } from "./bins.js";
import { type Forest, packForest } from "./format.js";
import { growTree, type Tree, type TreeData, type TreeSettings } from "./tree.js";

/** Finite values by column, binned once for all the forests that are grown on them. */
export interface TrainingTable {
  values: number[][];
  binned: BinnedColumn[];
}

/** Leaves keep three decimals, so what they hold should be of order 1 or more. */
export interface ForestTask extends TreeSettings, Omit<TreeData, "bag" | "targets"> {
  targets: number[];
  /** For each tree, how often each row was drawn. */
  bags: Uint16Array[];
}

export interface GrownForest {
  forest: Forest;
  /** For each row, the prediction of the trees that never saw it; NaN if there is none. */
  outOfBag: number[];
  /** For each column, the weighted squared error that its splits removed. */
  importance: Float64Array;
}

export function trainingTable(values: number[][]): TrainingTable {
  return { values, binned: values.map(binColumn) };
}

/** Bootstrap samples of whole families (numbered from 0), so that no out-of-bag row has a relative in the bag. */
export function drawBags(families: number[], trees: number, random: Random): Uint16Array[] {
  const count = new Set(families).size;
  return Array.from({ length: trees }, () => {
    const drawn = new Uint16Array(count);
    for (let draw = 0; draw < count; draw++) drawn[random.int(count)]++;
    return Uint16Array.from(families, (family) => drawn[family]);
  });
}

function predictRow({ root, columns }: Tree, values: number[][], row: number): number {
  let node = root;
  while ("left" in node) node = values[columns[node.splitColumn]][row] < node.splitValue ? node.left : node.right;
  return node.distribution;
}

/** Breiman's regression forest with sample weights, in ml-random-forest's format. */
export function growForest({ values, binned }: TrainingTable, task: ForestTask, random: Random): GrownForest {
  const { targets, bags, weights, leafValues } = task;
  const importance = new Float64Array(binned.length);
  const totals = new Float64Array(targets.length);
  const counts = new Int32Array(targets.length);
  const trees = bags.map((bag) => {
    const tree = growTree(binned, { targets: [targets], bag, weights, leafValues }, task, random, importance);
    for (let row = 0; row < bag.length; row++) {
      if (bag[row] > 0) continue;
      totals[row] += predictRow(tree, values, row);
      counts[row]++;
    }
    return tree;
  });
  return { forest: packForest(trees), outOfBag: Array.from(totals, (total, row) => total / counts[row]), importance };
}
