import { MOST_BINS } from "./bins.js";

/** The best split found so far. Rows in bins up to `below` go left; `above` is the next bin that has a row. */
export interface Split {
  /** Σ sum² / weight over both sides and all targets: the greater, the smaller the weighted squared error. */
  score: number;
  column: number;
  below: number;
  above: number;
}

/** The rows of a node, rows[start … end), with their total weight and the weighted sum of each target. */
export interface NodeRows {
  rows: Int32Array;
  start: number;
  end: number;
  weight: number;
  totals: Float64Array;
}

/** By row: the weight in this tree, and each target times that weight. */
export interface Sample {
  weights: Float64Array;
  sums: Float64Array;
  smallestLeaf: number;
  /** Room for the sums of each target, by bin and on the left of a split. All zero between calls. */
  binSums: Float64Array;
  leftSums: Float64Array;
}

// All zero between calls.
const binWeights = new Float64Array(MOST_BINS);
const binCounts = new Int32Array(MOST_BINS);
const occupied = new Int32Array(MOST_BINS / 32);

function scoreOf(totals: Float64Array, leftSums: Float64Array, leftWeight: number, rightWeight: number): number {
  let left = 0;
  let right = 0;
  for (let target = 0; target < totals.length; target++) {
    const rest = totals[target] - leftSums[target];
    left += leftSums[target] * leftSums[target];
    right += rest * rest;
  }
  return left / leftWeight + right / rightWeight;
}

/**
 * Improves `best` if the column splits the node better, and returns whether the column varies in the node. The rows go
 * into a histogram, and a bit set visits just the occupied bins in order: linear time with no sorting, however small
 * the node.
 */
export function trySplit(column: number, bins: Uint8Array, node: NodeRows, sample: Sample, best: Split): boolean {
  const { rows, start, end, weight, totals } = node;
  const width = totals.length;
  const { weights, sums, smallestLeaf, binSums, leftSums } = sample;
  for (let index = start; index < end; index++) {
    const row = rows[index];
    const bin = bins[row];
    binWeights[bin] += weights[row];
    for (let target = 0; target < width; target++) binSums[bin * width + target] += sums[row * width + target];
    binCounts[bin]++;
    occupied[bin >> 5] |= 1 << (bin & 31);
  }
  const mostOnLeft = end - start - smallestLeaf;
  let leftWeight = 0;
  let leftCount = 0;
  let previous = 0;
  let visited = 0;
  for (let word = 0; word < occupied.length; word++) {
    for (let bits = occupied[word]; bits !== 0; bits &= bits - 1) {
      const bin = word * 32 + 31 - Math.clz32(bits & -bits);
      const rightWeight = weight - leftWeight;
      // Rounding can leave a light right side with no weight at all.
      if (leftCount >= smallestLeaf && leftCount <= mostOnLeft && rightWeight > weight * 1e-9) {
        const score = scoreOf(totals, leftSums, leftWeight, rightWeight);
        if (score > best.score) {
          best.score = score;
          best.column = column;
          best.below = previous;
          best.above = bin;
        }
      }
      leftWeight += binWeights[bin];
      leftCount += binCounts[bin];
      binWeights[bin] = 0;
      for (let target = 0; target < width; target++) {
        leftSums[target] += binSums[bin * width + target];
        binSums[bin * width + target] = 0;
      }
      binCounts[bin] = 0;
      previous = bin;
      visited++;
    }
    occupied[word] = 0;
  }
  for (let target = 0; target < width; target++) leftSums[target] = 0;
  return visited > 1;
}
