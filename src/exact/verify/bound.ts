import type { NodeSet, StoredCut, StoredDuals } from "../certificate.js";
import { demand, Inequality } from "./inequality.js";

/** The tours of one part of the tree. An edge between positions u and v is the number u × size + v. */
export interface Region {
  /** No other edges are used, and the fixed ones always. */
  free: Int32Array;
  fixed: Int32Array;
  branches: { set: NodeSet; isTwice: boolean }[];
}

export interface Setting {
  /** The node at each position. */
  tour: number[];
  cost(u: number, v: number): number;
  cuts: StoredCut[];
  /** The claim is that no tour costs this or less. */
  mostCost: bigint;
}

/** weight × (the cut's left side) ≥ weight × side. */
interface Term {
  cut: StoredCut;
  weight: bigint;
  side?: bigint;
}

function wholeNumbers(text: string, count: number): bigint[] {
  const words = text === "" ? [] : text.split(" ");
  demand(words.length === count, `it has ${words.length} duals where ${count} are needed`);
  demand(
    words.every((word) => /^-?\d{1,40}$/.test(word)),
    "a dual is not a whole number",
  );
  return words.map(BigInt);
}

function termsOf(duals: StoredDuals, { branches }: Region, { cuts }: Setting): Term[] {
  const weights = wholeNumbers(duals.weights, duals.cuts.length);
  const branchWeights = wholeNumbers(duals.branches, branches.length);
  demand(
    [...weights, ...branchWeights].every((weight) => weight >= 0n),
    "an inequality has a negative dual",
  );
  const terms = duals.cuts.map((position, at): Term => {
    demand(position < cuts.length, "a dual names a cut that is not there");
    return { cut: cuts[position], weight: weights[at] };
  });
  for (const [at, { set, isTwice }] of branches.entries()) {
    const weight = isTwice ? -branchWeights[at] : branchWeights[at];
    terms.push({ cut: { handle: set, dominoes: [] }, weight, side: isTwice ? 2n : 4n });
  }
  return terms;
}

/**
 * Weak duality. Adding up the degree equations and the inequalities, each times its dual, shows that a tour of the
 * region costs at least the sum of their right sides plus the reduced costs of its edges. Gives nothing if that rules out
 * every tour, and else the region without the edges that it rules out, and with those fixed that a tour cannot miss.
 */
export function narrow(region: Region, duals: StoredDuals, setting: Setting): Region | undefined {
  const { tour, cost } = setting;
  const size = tour.length;
  const bits = BigInt(duals.bits);
  const byNode = wholeNumbers(duals.degrees, size);
  const degrees = tour.map((node) => byNode[node]);
  const terms = termsOf(duals, region, setting);
  const inequality = new Inequality(size);

  let bound = degrees.reduce((sum, dual) => sum + 2n * dual, 0n);
  const mostAt = degrees.slice();
  for (const { cut, weight, side } of terms) {
    inequality.load(cut);
    bound += weight * (side ?? BigInt(inequality.least));
    if (weight < 0n) continue;
    for (let node = 0; node < size; node++) {
      for (let sets = inequality.setsAt(node); sets > 0; sets--) mostAt[node] += weight;
    }
  }

  const costLess = (edge: number, ofNode: bigint[]) => {
    const [u, v] = [Math.floor(edge / size), edge % size];
    return (BigInt(cost(u, v)) << bits) - ofNode[u] - ofNode[v];
  };
  const reducedCosts = (edges: Int32Array) => {
    const reduced = Array.from(edges, (edge) => costLess(edge, degrees));
    const [from, to] = [edges.map((edge) => edge / size), edges.map((edge) => edge % size)];
    for (const { cut, weight } of terms) {
      inequality.load(cut);
      for (let at = 0; at < edges.length; at++) {
        for (let times = inequality.coefficient(from[at], to[at]); times > 0; times--) reduced[at] -= weight;
      }
    }
    return reduced;
  };
  // An edge's cost less `mostAt` its ends is never above its reduced cost, and spares computing most of those.
  const freeUpTo = (limit: bigint) => region.free.filter((edge) => costLess(edge, mostAt) <= limit);

  for (const [at, reduced] of reducedCosts(Int32Array.from([...region.fixed, ...freeUpTo(-1n)])).entries()) {
    if (at < region.fixed.length || reduced < 0n) bound += reduced;
  }
  const gap = (setting.mostCost << bits) - bound;
  if (gap < 0n) return undefined;

  const near = freeUpTo(gap);
  const reduced = reducedCosts(near);
  return {
    free: near.filter((_, at) => -gap <= reduced[at] && reduced[at] <= gap),
    fixed: Int32Array.from([...region.fixed, ...near.filter((_, at) => reduced[at] < -gap)]),
    branches: region.branches,
  };
}
