import type { Random } from "../../core/random.js";
import { type BinnedColumn, MOST_BINS, valueBetween } from "./bins.js";
import type { TreeNode } from "./format.js";
import { type NodeRows, type Sample, type Split, trySplit } from "./split.js";

export interface TreeSettings {
  /** The fewest distinct rows in a leaf. */
  smallestLeaf: number;
  /** How many columns, drawn anew at each split, are tried. Those that are constant in the node do not count. */
  columnsPerSplit: number;
}

export interface Tree {
  root: TreeNode;
  /** The table's column behind each of the tree's own. */
  columns: number[];
}

export interface TreeData {
  /** By target and row. A split serves them all, and a leaf holds the first. */
  targets: number[][];
  /** How often each row was drawn. */
  bag: Uint16Array;
  weights?: number[];
  /** What leaves hold the plain mean of. Without it they hold the weighted mean of the targets. */
  leafValues?: number[];
}

const DEEPEST = 64;

/** Moves the rows in bins up to `below` to the front, and returns where the others start. */
function partition({ rows, start, end }: NodeRows, bins: Uint8Array, below: number): number {
  let middle = start;
  for (let index = start; index < end; index++) {
    const row = rows[index];
    if (bins[row] > below) continue;
    rows[index] = rows[middle];
    rows[middle++] = row;
  }
  return middle;
}

/**
 * Grows a regression tree by least weighted squares (CART) on the rows of positive weight, and adds the error that
 * each column removes to `importance`.
 */
export function growTree(
  table: BinnedColumn[],
  data: TreeData,
  { smallestLeaf, columnsPerSplit }: TreeSettings,
  random: Random,
  importance: Float64Array,
): Tree {
  const { targets, bag, leafValues } = data;
  const rows = new Int32Array(bag.length);
  const weights = new Float64Array(bag.length);
  const width = targets.length;
  const sums = new Float64Array(bag.length * width);
  let size = 0;
  for (let row = 0; row < bag.length; row++) {
    weights[row] = bag[row] * (data.weights?.[row] ?? 1);
    for (let target = 0; target < width; target++) sums[row * width + target] = weights[row] * targets[target][row];
    if (weights[row] > 0) rows[size++] = row;
  }
  const [binSums, leftSums] = [new Float64Array(MOST_BINS * width), new Float64Array(width)];
  const sample: Sample = { weights, sums, smallestLeaf, binSums, leftSums };
  const deck = table.map((_, column) => column);
  const columns: number[] = [];

  function bestSplit(node: NodeRows): Split {
    const unsplit = node.totals.reduce((sum, total) => sum + total * total, 0) / node.weight;
    const best: Split = { score: unsplit * (1 + 1e-12), column: -1, below: 0, above: 0 };
    for (let drawn = 0, tried = 0; drawn < deck.length && tried < columnsPerSplit; drawn++) {
      const pick = drawn + random.int(deck.length - drawn);
      const column = deck[pick];
      deck[pick] = deck[drawn];
      deck[drawn] = column;
      if (trySplit(column, table[column].bins, node, sample, best)) tried++;
    }
    if (best.column >= 0) importance[best.column] += best.score - unsplit;
    return best;
  }

  function leafValue({ start, end, weight, totals }: NodeRows): number {
    if (start === end) return 0;
    if (!leafValues) return totals[0] / weight;
    let total = 0;
    let count = 0;
    for (let index = start; index < end; index++) {
      total += bag[rows[index]] * leafValues[rows[index]];
      count += bag[rows[index]];
    }
    return total / count;
  }

  function grow(start: number, end: number, depth: number): TreeNode {
    let weight = 0;
    const totals = new Float64Array(width);
    let mixed = false;
    for (let index = start; index < end; index++) {
      const row = rows[index];
      weight += weights[row];
      for (let target = 0; target < width; target++) {
        totals[target] += sums[row * width + target];
        mixed ||= targets[target][row] !== targets[target][rows[start]];
      }
    }
    const node: NodeRows = { rows, start, end, weight, totals };
    const split = mixed && end - start >= 2 * smallestLeaf && depth < DEEPEST ? bestSplit(node) : undefined;
    if (!split || split.column < 0) return { distribution: Math.round(1000 * leafValue(node)) / 1000 };
    const { bins, lowest, highest } = table[split.column];
    const middle = partition(node, bins, split.below);
    if (!columns.includes(split.column)) columns.push(split.column);
    return {
      splitColumn: columns.indexOf(split.column),
      splitValue: valueBetween(highest[split.below], lowest[split.above]),
      left: grow(start, middle, depth + 1),
      right: grow(middle, end, depth + 1),
    };
  }

  const root = grow(0, size, 0);
  // The library's predictor refuses a tree without columns.
  return { root, columns: columns.length > 0 ? columns : [0] };
}
