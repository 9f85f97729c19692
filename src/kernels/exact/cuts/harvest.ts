import { Flags, flags, Ints } from "../../core/arrays";
import { descendingOrder, List, scrambled } from "../support/lists";
import { Network } from "../support/network";
import { spend } from "../support/work";
import { Cut, coefficient, cutOf, Labels } from "./cut";
import { Shrunk } from "./shrunk";

const LEAST_SUBTOUR_VIOLATION = 1e-4;
export const LEAST_VIOLATION = 5e-3;
/** A cut is passed over if deeper ones of its round already count more than this share of its edges. */
const MOST_SHARED: f64 = 0.8;

/** The cuts found for one LP solution. It measures each on the support graph, and keeps those that are violated. */
export class Harvest {
  readonly cuts: Cut[] = [];
  /** Scratch space, by node. It is 0 between uses. */
  readonly labelOf: Labels;
  private readonly merits: List<f64> = new List<f64>();
  /** Cuts that agree on the support graph count as the same. */
  private readonly fingerprints: Set<u64> = new Set<u64>();
  /** Of the cut last measured. */
  fingerprint: u64 = 0;
  private readonly crossed: List<i32> = new List<i32>();
  private readonly isClaimed: Flags;

  constructor(readonly support: Network) {
    this.labelOf = new StaticArray<u64>(support.size);
    this.isClaimed = flags(support.edges);
  }

  /** The value of the cut's left side. */
  activity(cut: Cut): f64 {
    const labelOf = this.labelOf;
    const start = this.support.start;
    const head = this.support.head;
    const nodes = cut.nodes;
    let sum = 0.0;
    let fingerprint: u64 = 0;
    const crossed = this.crossed;
    crossed.length = 0;
    cut.mark(labelOf);
    for (let at = 0; at < nodes.length; at++) {
      const node = nodes[at];
      const label = labelOf[node];
      for (let arc = start[node], end = start[node + 1]; arc < end; arc++) {
        const other = labelOf[head[arc]];
        if (other >= label) continue;
        const count = coefficient(label, other);
        sum += f64(count) * this.support.arcWeight[arc];
        fingerprint += u64(count) * scrambled(this.support.edgeOf[arc] + 1);
        crossed.push(this.support.edgeOf[arc]);
      }
    }
    cut.unmark(labelOf);
    this.fingerprint = fingerprint;
    spend(8 * nodes.length + 12 * crossed.length);
    return sum;
  }

  /** Gives the cut's violation, whether it is kept or not. */
  offer(cut: Cut | null): f64 {
    if (!cut) return -Infinity;
    const violation = cut.lower - this.activity(cut);
    const least = cut.dominoes === 0 ? LEAST_SUBTOUR_VIOLATION : LEAST_VIOLATION;
    if (violation < least || this.fingerprints.has(this.fingerprint)) return violation;
    this.fingerprints.add(this.fingerprint);
    this.cuts.push(cut);
    this.merits.push(violation / Math.sqrt(f64(this.crossed.length + 1)));
    return violation;
  }

  /** The cut whose labels are given for the nodes of a shrunk graph. */
  expanded(shrunk: Shrunk, labels: Labels, dominoes: i32): Cut | null {
    const labelOf = this.labelOf;
    const nodeOf = shrunk.nodeOf;
    for (let node = 0; node < labelOf.length; node++) labelOf[node] = labels[nodeOf[node]];
    const cut = cutOf(labelOf, dominoes);
    labelOf.fill(0);
    spend(labelOf.length);
    return cut;
  }

  /** Says whether the cut lies enough apart from those claimed before, and if so claims its edges. */
  claim(cut: Cut): bool {
    const crossed = this.crossed;
    this.activity(cut);
    let shared = 0;
    for (let at = 0; at < crossed.length; at++) shared += i32(this.isClaimed[crossed.at(at)]);
    if (cut.dominoes > 0 && f64(shared) > MOST_SHARED * f64(crossed.length)) return false;
    for (let at = 0; at < crossed.length; at++) this.isClaimed[crossed.at(at)] = true;
    return true;
  }

  /** The positions of the cuts, the deepest first. */
  ranking(): Ints {
    return descendingOrder(this.merits.items, this.merits.length);
  }
}
