import { Flags, flags, Ints, ints } from "../../core/arrays";
import { List } from "../support/lists";
import { Network } from "../support/network";
import { spend } from "../support/work";
import { Cut, coefficient, dominoesOf, IN_HANDLE, inFirstHalf, inSecondHalf, Labels, reach } from "./cut";
import { EPSILON, Shrunk } from "./shrunk";

/**
 * Adapts a cut to an LP solution by moving single nodes in and out of its sets (Applegate et al. 2006, chapter 10).
 * Moves that change nothing lead along paths of 1-edges to those that gain: first outwards, and then back.
 */
export class Tightening {
  /** By shrunk node. */
  readonly labelOf: Labels;
  private readonly support: Network;
  /** The number of nodes that have each bit of a label. */
  private readonly members: Ints = ints(64);
  private readonly queue: List<i32> = new List<i32>();
  private readonly isQueued: Flags;
  /** The nodes that are, or have been, in a set. */
  private readonly labelled: List<i32> = new List<i32>();
  /** 1 while sets grow, and −1 while they shrink. */
  private direction: i32 = 1;
  private bestLabel: u64 = 0;
  private bestValue: f64 = 0;

  /** It works on a shrunk graph, where a move takes a whole path of 1-edges along. */
  constructor(private readonly shrunk: Shrunk) {
    this.support = shrunk.graph;
    this.labelOf = new StaticArray<u64>(shrunk.graph.size);
    this.isQueued = flags(shrunk.graph.size);
  }

  load(labels: Labels): void {
    this.clear();
    for (let node = 0; node < this.support.size; node++) if (labels[node] !== 0) this.relabel(node, labels[node]);
  }

  /** A shrunk node takes the label of one of its nodes in the cut. */
  loadCut(cut: Cut): void {
    this.clear();
    for (let at = 0; at < cut.nodes.length; at++) {
      const node = this.shrunk.nodeOf[cut.nodes[at]];
      if (reach(cut.labels[at]) > reach(this.labelOf[node])) this.relabel(node, cut.labels[at]);
    }
    spend(4 * cut.nodes.length);
  }

  improve(): void {
    this.descend(1);
    this.descend(-1);
  }

  /** The left side of the cut. */
  activity(): f64 {
    let sum = 0.0;
    const support = this.support;
    for (let edge = 0; edge < support.edges; edge++) {
      const a = this.labelOf[support.from[edge]];
      const b = this.labelOf[support.to[edge]];
      if (a !== b) sum += support.weight[edge] * f64(coefficient(a, b));
    }
    spend(2 * support.edges);
    return sum;
  }

  private clear(): void {
    this.members.fill(0);
    this.labelOf.fill(0);
    this.labelled.length = 0;
  }

  private descend(direction: i32): void {
    const queue = this.queue;
    const labelOf = this.labelOf;
    this.direction = direction;
    queue.length = 0;
    for (let at = 0; at < this.labelled.length; at++) this.enqueueAround(this.labelled.at(at));
    spend(12 * this.labelled.length);
    for (let at = 0; at < queue.length; at++) {
      const node = queue.at(at);
      this.isQueued[node] = false;
      const before = this.valueAt(node, labelOf[node]);
      this.chooseLabel(node, before);
      if (this.bestLabel === labelOf[node]) continue;
      this.relabel(node, this.bestLabel);
      this.enqueueAround(node);
    }
  }

  /** Queues both ends of the node's edges that cross a set. */
  private enqueueAround(node: i32): void {
    const support = this.support;
    for (let arc = support.start[node]; arc < support.start[node + 1]; arc++) {
      if (this.labelOf[support.head[arc]] === this.labelOf[node]) continue;
      this.enqueue(node);
      this.enqueue(support.head[arc]);
    }
  }

  @inline
  private enqueue(node: i32): void {
    if (!this.isQueued[node]) this.queue.push(node);
    this.isQueued[node] = true;
  }

  /** Tries each neighbour's label, and its part in each domino. */
  private chooseLabel(node: i32, value: f64): void {
    const support = this.support;
    const own = this.labelOf[node];
    this.bestLabel = own;
    this.bestValue = value;
    for (let arc = support.start[node]; arc < support.start[node + 1]; arc++) {
      const other = this.labelOf[support.head[arc]];
      const difference = own ^ other;
      if (difference === 0) continue;
      this.consider(node, other);
      if (popcnt(difference) === 1) continue;
      if (difference & IN_HANDLE) this.consider(node, own ^ IN_HANDLE);
      for (let dominoes = dominoesOf(difference); dominoes !== 0; dominoes &= dominoes - 1) {
        const domino = i32(ctz(dominoes));
        const moved = own ^ (difference & (inFirstHalf(domino) | inSecondHalf(domino)));
        this.consider(node, moved);
        this.consider(node, moved ^ IN_HANDLE);
      }
    }
  }

  private consider(node: i32, label: u64): void {
    const value = this.valueAt(node, label);
    if (value > this.bestValue + 1e-9) return;
    if (value > this.bestValue - EPSILON && this.direction * (reach(label) - reach(this.bestLabel)) <= 0) return;
    // No half may become empty.
    for (let left = this.labelOf[node] & ~label & ~IN_HANDLE; left !== 0; left &= left - 1) {
      if (this.members[i32(ctz(left))] === 1) return;
    }
    this.bestLabel = label;
    this.bestValue = value;
  }

  /** What the node's edges add to the left side if it has this label. */
  private valueAt(node: i32, label: u64): f64 {
    const support = this.support;
    const end = support.start[node + 1];
    let sum = 0.0;
    for (let arc = support.start[node]; arc < end; arc++) {
      sum += support.arcWeight[arc] * f64(coefficient(label, this.labelOf[support.head[arc]]));
    }
    spend(25);
    return sum;
  }

  private relabel(node: i32, label: u64): void {
    const old = this.labelOf[node];
    if (old === 0) this.labelled.push(node);
    for (let bits = old & ~label; bits !== 0; bits &= bits - 1) this.members[i32(ctz(bits))]--;
    for (let bits = label & ~old; bits !== 0; bits &= bits - 1) this.members[i32(ctz(bits))]++;
    this.labelOf[node] = label;
  }
}
