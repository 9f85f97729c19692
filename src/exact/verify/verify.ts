// The checker of certificates. It computes in whole numbers of any size, and shares no code with the search.
import { InputError } from "../../core/errors.js";
import { complete } from "../../core/steps.js";
import { isFixed } from "../../instances/fixed-edges.js";
import { costFunction, type Problem } from "../../instances/problem.js";
import { isValidTour } from "../../instances/valid-tour.js";
import { type Certificate, checksumOf, problemDigest } from "../certificate.js";
import { narrow, type Region, type Setting } from "./bound.js";
import { demand, Inequality } from "./inequality.js";

/** What a certificate has been found to prove: that this tour of the problem's nodes is optimal. */
export interface Verdict {
  tour: Int32Array;
  cost: number;
  /** The size of the proof. */
  nodes: number;
  cuts: number;
}

/** Edges are numbered within 31 bits. */
const MOST_SIZE = 46_340;

/** All tours. In an asymmetric problem, they alternate between arrivals and departures. */
function wholeRegion(problem: Problem, tour: number[]): Region {
  const { size, kind } = problem;
  const free = new Int32Array((size * (size - 1)) / 2);
  const fixed: number[] = [];
  let count = 0;
  for (let u = 0; u < size; u++) {
    for (let v = 0; v < u; v++) {
      if (isFixed(problem, tour[u], tour[v])) fixed.push(u * size + v);
      else if (kind !== "asymmetric" || 2 * tour[u] < size !== 2 * tour[v] < size) free[count++] = u * size + v;
    }
  }
  return { free: free.subarray(0, count), fixed: Int32Array.from(fixed), branches: [] };
}

/** Each region of the tree must be ruled out, or be split into two that hold all its tours. */
function checkTree({ tree }: Certificate, root: Region, setting: Setting): void {
  const waiting: (Region | undefined)[] = [root];
  for (const { duals, split } of tree) {
    demand(waiting.length > 0, "its tree has nodes left over");
    let region = waiting.pop();
    for (const solution of duals) region &&= narrow(region, solution, setting);
    if (!split) {
      demand(!region, "a leaf's bound leaves room for a better tour");
      continue;
    }
    // A tour crosses a set an even number of times, and twice at least if it is neither empty nor everything.
    new Inequality(setting.tour.length).load({ handle: split, dominoes: [] });
    for (const isTwice of [false, true]) {
      waiting.push(region && { ...region, branches: [...region.branches, { set: split, isTwice }] });
    }
  }
  demand(waiting.length === 0, "its tree is not complete");
}

/** Throws an `InputError` unless the certificate proves that its tour is optimal for this problem. */
export function verifyCertificate(problem: Problem, certificate: Certificate): Verdict {
  const { size } = problem;
  const { tour, cost, cuts, tree } = certificate;
  if (complete(checksumOf(certificate)) !== certificate.checksum) {
    throw new InputError("the certificate has been changed since it was written: its checksum is wrong");
  }
  if (tour.length !== size || size > MOST_SIZE || complete(problemDigest(problem)) !== certificate.instance) {
    throw new InputError("the certificate is for another instance, or for other options of this one");
  }
  demand(isValidTour(problem, tour), "its tour is not a tour of the instance");
  const costOfNodes = costFunction(problem);
  const between = (u: number, v: number) => (u === v ? 0 : costOfNodes(tour[u], tour[v]));
  const total = tour.reduce((sum, _, u) => sum + BigInt(between(u, (u + 1) % size)), 0n);
  demand(total === BigInt(cost), `its tour costs ${total}, not ${cost}`);
  // Up to three nodes there is only one tour. Costs are whole, so a better one would cost at least 1 less.
  if (size > 3) checkTree(certificate, wholeRegion(problem, tour), { tour, cost: between, cuts, mostCost: total - 1n });
  return { tour: Int32Array.from(tour), cost, nodes: tree.length, cuts: cuts.length };
}
