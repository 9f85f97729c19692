// What a stored proof holds. docs/proofs.md gives its meaning.
import type { Steps } from "../core/steps.js";
import { fixedPairs } from "../instances/fixed-edges.js";
import { costFunction, type Problem } from "../instances/problem.js";

export const CERTIFICATE_FORMAT = "tspfolio-certificate";
export const CERTIFICATE_VERSION = 1;

/** A set of nodes, as runs of positions in the certificate's tour: a first position, the one after the last, and so on. */
export type NodeSet = number[];

/** A subtour inequality if it has no dominoes, and else a domino-parity inequality. */
export interface StoredCut {
  handle: NodeSet;
  dominoes: [NodeSet, NodeSet][];
}

/** A dual solution. Each text lists whole numbers with spaces between them, which are to be divided by 2^bits. */
export interface StoredDuals {
  bits: number;
  /** For each node's degree equation. */
  degrees: string;
  /** Positions in the certificate's cuts, and a dual for each. */
  cuts: number[];
  weights: string;
  /** For each branch on the way from the root. */
  branches: string;
}

export interface StoredNode {
  duals: StoredDuals[];
  /** The first child's tours cross this set twice, and the second's at least four times. */
  split?: NodeSet;
}

export interface Certificate {
  format: typeof CERTIFICATE_FORMAT;
  version: typeof CERTIFICATE_VERSION;
  /** The digest of the problem. */
  instance: string;
  /** Over the problem's nodes, and in its whole-number costs. */
  tour: number[];
  cost: number;
  cuts: StoredCut[];
  /** The branching tree: each node, then its first child's subtree, then its second child's. */
  tree: StoredNode[];
  /** The digest of all the above. */
  checksum: string;
}

/** A 64-bit digest. It tells mistakes apart quickly; no proof rests on it. */
class Digest {
  private first = 0x811c9dc5;
  private second = 0x9e3779b9;
  private added = 0;

  /** A whole number. */
  add(value: number): void {
    const word = (value | 0) ^ Math.imul((value / 2 ** 32) | 0, 0x632be5ab);
    this.first = Math.imul(this.first ^ word, 0x01000193) ^ (this.second >>> 13);
    this.second = Math.imul(this.second + word, 0x85ebca6b) ^ (this.first >>> 15);
    this.added++;
  }

  addAll(values: ArrayLike<number> | string): void {
    this.add(values.length);
    for (let at = 0; at < values.length; at++)
      this.add(typeof values === "string" ? values.charCodeAt(at) : values[at]);
  }

  /** Yields after about a millisecond's numbers. */
  *pause(): Steps {
    if (this.added < 50_000) return;
    yield this.added / 5;
    this.added = 0;
  }

  text(): string {
    return [this.first, this.second].map((word) => (word >>> 0).toString(16).padStart(8, "0")).join("");
  }
}

/** Of the kind, the fixed edges and all costs. */
export function* problemDigest(problem: Problem): Steps<string> {
  const digest = new Digest();
  const cost = costFunction(problem);
  const isAsymmetric = problem.kind === "asymmetric";
  digest.addAll(problem.kind);
  digest.addAll(fixedPairs(problem));
  for (let a = isAsymmetric ? problem.size / 2 : 0; a < problem.size; a++) {
    for (let b = 0; b < (isAsymmetric ? problem.size / 2 : a); b++) digest.add(cost(a, b));
    yield* digest.pause();
  }
  return digest.text();
}

export function* checksumOf({ instance, tour, cost, cuts, tree }: Omit<Certificate, "checksum">): Steps<string> {
  const digest = new Digest();
  for (const part of [instance, tour, [cost, cuts.length, tree.length]]) digest.addAll(part);
  for (const { handle, dominoes } of cuts) {
    for (const part of [handle, [dominoes.length], ...dominoes.flat()]) digest.addAll(part);
    yield* digest.pause();
  }
  for (const { duals, split = [] } of tree) {
    for (const part of [split, [duals.length]]) digest.addAll(part);
    for (const { bits, degrees, cuts, weights, branches } of duals) {
      for (const part of [[bits], degrees, cuts, weights, branches]) digest.addAll(part);
    }
    yield* digest.pause();
  }
  return digest.text();
}
