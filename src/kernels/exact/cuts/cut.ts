import { Ints } from "../../core/arrays";
import { List } from "../support/lists";
import { spend } from "../support/work";

// Every row but the degrees has one form: a handle H and dominoes (A, B), all sets of nodes. An edge counts once for
// each A ∪ B that it leaves, once for each domino whose A and B it joins, and once more if the number of those dominoes
// and of handles that it leaves is odd. With p dominoes, p odd, each tour counts at least 3p + 1: the domino-parity
// inequality of Letchford (2000), of which blossoms and combs are cases. With none, the row is x(δ(H)).
//
// A node's label says which sets it is in:   bit 63: H   bits 32 to 62: each B   bits 0 to 30: each A

export type Labels = StaticArray<u64>;

export const MOST_DOMINOES = 31;
export const IN_HANDLE: u64 = u64(1) << 63;
const DOMINO_BITS: u32 = 0x7fffffff;

export function inFirstHalf(domino: i32): u64 {
  return u64(1) << u64(domino);
}

export function inSecondHalf(domino: i32): u64 {
  return u64(1) << u64(32 + domino);
}

/** A bit for each domino that holds the node. */
export function dominoesOf(label: u64): u32 {
  return (u32(label) | u32(label >> 32)) & DOMINO_BITS;
}

/** The number of dominoes that have the two nodes in different halves. */
export function halvesJoined(a: u64, b: u64): i32 {
  return i32(popcnt(a & rotl<u64>(b, 32)));
}

export function coefficient(a: u64, b: u64): i32 {
  const joined = halvesJoined(a, b);
  return i32(popcnt(dominoesOf(a) ^ dominoesOf(b))) + joined + ((joined + i32((a ^ b) >> 63)) & 1);
}

/** The coefficient towards a node in no set. No edge's coefficient is above the sum of its ends' reaches. */
export function reach(label: u64): i32 {
  return i32(popcnt(label));
}

let made = 0;

export class Cut {
  readonly id: i32 = made++;
  /** The bounds on the row. A valid inequality has no upper one. */
  lower: f64;
  upper: f64 = Infinity;
  /** A branch holds only in its part of the tree. */
  isBranch: bool = false;
  isPooled: bool = false;
  /** The round of the pool in which it was last of use. */
  lastUsed: i32 = 0;

  /** Lists only the nodes that are in some set. */
  constructor(
    readonly nodes: Ints,
    readonly labels: Labels,
    readonly dominoes: i32,
  ) {
    this.lower = dominoes === 0 ? 2 : 3 * dominoes + 1;
  }

  /** Writes the labels into an array by node, which is 0 elsewhere. */
  mark(labelOf: Labels): void {
    const nodes = this.nodes;
    const labels = this.labels;
    for (let at = 0; at < nodes.length; at++) labelOf[nodes[at]] = labels[at];
    spend(2 * nodes.length);
  }

  unmark(labelOf: Labels): void {
    const nodes = this.nodes;
    for (let at = 0; at < nodes.length; at++) labelOf[nodes[at]] = 0;
  }

  /** A tour crosses the handle twice, or else at least four times. */
  asBranch(isTwice: bool): Cut {
    const branch = new Cut(this.nodes, this.labels, 0);
    branch.isBranch = true;
    branch.lower = isTwice ? -Infinity : 4;
    branch.upper = isTwice ? 2 : Infinity;
    return branch;
  }
}

const members = new List<i32>();
const memberLabels = new List<u64>();

/** The cut with these labels, or null unless they make a valid inequality. Every cut is made here. */
export function cutOf(labelOf: Labels, dominoes: i32): Cut | null {
  const size = labelOf.length;
  let inHandle = 0;
  for (let node = 0; node < size; node++) inHandle += i32(labelOf[node] >> 63);
  // The handle's complement gives the same row.
  const turn = 2 * inHandle > size ? IN_HANDLE : 0;
  let seen: u64 = 0;
  let everywhere = DOMINO_BITS;
  members.length = memberLabels.length = 0;
  for (let node = 0; node < size; node++) {
    const label = labelOf[node] ^ turn;
    everywhere &= dominoesOf(label);
    if (label === 0) continue;
    if (halvesJoined(label, label) > 0) return null;
    seen |= label;
    members.push(node);
    memberLabels.push(label);
  }
  spend(4 * size + 300);
  const halves = inFirstHalf(dominoes) - 1;
  const hasEveryHalf = (seen & ~IN_HANDLE) === (halves | (halves << 32)) && everywhere === 0;
  const isValid = dominoes === 0 ? seen === IN_HANDLE : (dominoes & 1) === 1 && hasEveryHalf;
  return isValid ? new Cut(members.toArray(), memberLabels.toArray(), dominoes) : null;
}
