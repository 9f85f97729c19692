import { Ints, ints } from "../../core/arrays";
import { Network } from "../support/network";
import { spend } from "../support/work";

const NONE = -1;
// A conflict pair is four numbers on the stack: the lowest and highest return edge on the left, and on the right.
const LEFT = 0;
const RIGHT = 2;
const LOW = 0;
const HIGH = 1;

/** The left-right planarity test of de Fraysseix and Rosenstiehl, as described by Brandes (2009). */
export class Planarity {
  private readonly height: Ints;
  private readonly parentEdge: Ints;
  /** A node's outgoing edges by nesting depth, from the place of its first arc. */
  private readonly outgoing: Ints;
  private readonly outDegree: Ints;
  /** The end at which the search entered an edge. */
  private readonly source: Ints;
  private readonly low: Ints;
  private readonly secondLow: Ints;
  private readonly nesting: Ints;
  private readonly lowEdge: Ints;
  /** An edge lies on the same side as this one, or if its `side` is −1, on the other. */
  private readonly reference: Ints;
  private readonly side: Ints;
  private readonly stack: Ints;
  private readonly pair: Ints = ints(4);
  private top: i32 = 0;
  /** The rings of half-edges around the nodes. Half-edge 2e is at the source of e, and 2e + 1 at its target. */
  private after: Ints = ints(0);
  private before: Ints = ints(0);

  constructor(private readonly graph: Network) {
    this.height = ints(graph.size);
    this.parentEdge = ints(graph.size);
    this.outDegree = ints(graph.size);
    this.outgoing = ints(2 * graph.edges);
    this.source = ints(graph.edges);
    this.low = ints(graph.edges);
    this.secondLow = ints(graph.edges);
    this.nesting = ints(graph.edges);
    this.lowEdge = ints(graph.edges);
    this.reference = ints(graph.edges);
    this.side = ints(graph.edges);
    this.stack = ints(4 * graph.edges + 4);
  }

  /** Whether the edges that are present form a planar graph. They must connect all nodes. */
  test(isPresent: StaticArray<bool>): bool {
    this.height.fill(NONE);
    this.outDegree.fill(0);
    this.source.fill(NONE);
    this.reference.fill(NONE);
    this.side.fill(1);
    this.top = 0;
    this.height[0] = 0;
    this.parentEdge[0] = NONE;
    this.orient(0, isPresent);
    this.sortOutgoing();
    spend(40 * this.graph.edges);
    return this.constrain(0);
  }

  /** After a test that was passed: the two faces of each edge e at 2e and 2e + 1, or −1 if it is absent. */
  faces(): Ints {
    const graph = this.graph;
    for (let edge = 0; edge < graph.edges; edge++)
      if (this.source[edge] !== NONE) this.nesting[edge] *= this.sign(edge);
    this.sortOutgoing();
    this.after = ints(2 * graph.edges);
    this.before = ints(2 * graph.edges);
    this.embed(0, ints(graph.size), ints(graph.size));
    const faceOf = ints(2 * graph.edges, NONE);
    for (let first = 0, faces = 0; first < faceOf.length; first++) {
      if (faceOf[first] !== NONE || this.source[first >> 1] === NONE) continue;
      for (let half = first; faceOf[half] === NONE; half = this.after[half ^ 1]) faceOf[half] = faces;
      faces++;
    }
    return faceOf;
  }

  @inline
  private target(edge: i32): i32 {
    return this.graph.otherEnd(edge, this.source[edge]);
  }

  private orient(node: i32, isPresent: StaticArray<bool>): void {
    const graph = this.graph;
    const low = this.low;
    const secondLow = this.secondLow;
    const parent = this.parentEdge[node];
    const height = this.height[node];
    for (let arc = graph.start[node]; arc < graph.start[node + 1]; arc++) {
      const edge = graph.edgeOf[arc];
      if (!isPresent[edge] || this.source[edge] !== NONE) continue;
      const next = graph.head[arc];
      this.source[edge] = node;
      this.outgoing[graph.start[node] + this.outDegree[node]] = edge;
      this.outDegree[node]++;
      low[edge] = secondLow[edge] = height;
      if (this.height[next] === NONE) {
        this.parentEdge[next] = edge;
        this.height[next] = height + 1;
        this.orient(next, isPresent);
      } else low[edge] = this.height[next];
      this.nesting[edge] = 2 * low[edge] + i32(secondLow[edge] < height);
      if (parent === NONE) continue;
      if (low[edge] < low[parent]) {
        secondLow[parent] = min(low[parent], secondLow[edge]);
        low[parent] = low[edge];
      } else secondLow[parent] = min(secondLow[parent], low[edge] > low[parent] ? low[edge] : secondLow[edge]);
    }
  }

  private sortOutgoing(): void {
    const outgoing = this.outgoing;
    for (let node = 0; node < this.graph.size; node++) {
      const first = this.graph.start[node];
      for (let at = first + 1; at < first + this.outDegree[node]; at++) {
        const edge = outgoing[at];
        let hole = at;
        for (; hole > first && this.nesting[outgoing[hole - 1]] > this.nesting[edge]; hole--) {
          outgoing[hole] = outgoing[hole - 1];
        }
        outgoing[hole] = edge;
      }
    }
  }

  private constrain(node: i32): bool {
    const parent = this.parentEdge[node];
    for (let rank = 0; rank < this.outDegree[node]; rank++) {
      const edge = this.outgoing[this.graph.start[node] + rank];
      const bottom = this.top;
      if (this.parentEdge[this.target(edge)] === edge) {
        if (!this.constrain(this.target(edge))) return false;
      } else {
        this.lowEdge[edge] = edge;
        this.pair[LEFT + LOW] = this.pair[LEFT + HIGH] = NONE;
        this.pair[RIGHT + LOW] = this.pair[RIGHT + HIGH] = edge;
        this.pushPair();
      }
      if (this.low[edge] >= this.height[node]) continue;
      if (rank === 0) this.lowEdge[parent] = this.lowEdge[edge];
      else if (!this.addConstraints(edge, parent, bottom)) return false;
    }
    if (parent !== NONE) this.leave(parent);
    return true;
  }

  /** Merges the return edges of an edge into one side of a new pair, and those in conflict with them into the other. */
  private addConstraints(edge: i32, parent: i32, bottom: i32): bool {
    const stack = this.stack;
    this.pair.fill(NONE);
    while (this.top > bottom) {
      this.top -= 4;
      const hasLeft = stack[this.top + LEFT + LOW] !== NONE;
      if (hasLeft && stack[this.top + RIGHT + LOW] !== NONE) return false;
      const interval = this.top + (hasLeft ? LEFT : RIGHT);
      if (this.low[stack[interval + LOW]] > this.low[parent]) this.extendPair(RIGHT, interval);
      else this.reference[stack[interval + LOW]] = this.lowEdge[parent];
    }
    while (this.top > 0) {
      const onLeft = this.conflicts(this.top - 4 + LEFT, edge);
      const onRight = this.conflicts(this.top - 4 + RIGHT, edge);
      if (onLeft && onRight) return false;
      if (!onLeft && !onRight) break;
      this.top -= 4;
      this.extendPair(RIGHT, this.top + (onLeft ? RIGHT : LEFT));
      this.extendPair(LEFT, this.top + (onLeft ? LEFT : RIGHT));
    }
    if (this.pair[LEFT + LOW] !== NONE || this.pair[RIGHT + LOW] !== NONE) this.pushPair();
    return true;
  }

  @inline
  private conflicts(interval: i32, edge: i32): bool {
    const highest = this.stack[interval + HIGH];
    return highest !== NONE && this.low[highest] > this.low[edge];
  }

  private extendPair(side: i32, interval: i32): void {
    const pair = this.pair;
    if (this.stack[interval + LOW] === NONE) return;
    if (pair[side + LOW] === NONE) pair[side + HIGH] = this.stack[interval + HIGH];
    else this.reference[pair[side + LOW]] = this.stack[interval + HIGH];
    pair[side + LOW] = this.stack[interval + LOW];
  }

  private pushPair(): void {
    for (let at = 0; at < 4; at++) this.stack[this.top++] = this.pair[at];
  }

  @inline
  private lowOf(edge: i32, ifNone: i32): i32 {
    return edge === NONE ? ifNone : this.low[edge];
  }

  /** Drops the return edges that end where this tree edge begins, and ties its side to the highest that is left. */
  private leave(edge: i32): void {
    const stack = this.stack;
    const node = this.source[edge];
    for (; this.top > 0; this.top -= 4) {
      const left = stack[this.top - 4 + LEFT + LOW];
      const right = stack[this.top - 4 + RIGHT + LOW];
      if (min(this.lowOf(left, i32.MAX_VALUE), this.lowOf(right, i32.MAX_VALUE)) !== this.height[node]) break;
      if (left !== NONE) this.side[left] = -1;
    }
    if (this.top === 0) return;
    const pair = this.top - 4;
    this.trim(pair + LEFT, pair + RIGHT, node);
    this.trim(pair + RIGHT, pair + LEFT, node);
    if (this.low[edge] >= this.height[node]) return;
    const left = stack[pair + LEFT + HIGH];
    const right = stack[pair + RIGHT + HIGH];
    this.reference[edge] = this.lowOf(left, -1) > this.lowOf(right, -1) ? left : right;
  }

  private trim(interval: i32, opposite: i32, node: i32): void {
    const stack = this.stack;
    while (stack[interval + HIGH] !== NONE && this.target(stack[interval + HIGH]) === node) {
      stack[interval + HIGH] = this.reference[stack[interval + HIGH]];
    }
    const lowest = stack[interval + LOW];
    if (stack[interval + HIGH] !== NONE || lowest === NONE) return;
    this.reference[lowest] = stack[opposite + LOW];
    this.side[lowest] = -1;
    stack[interval + LOW] = NONE;
  }

  private sign(edge: i32): i32 {
    const reference = this.reference[edge];
    this.reference[edge] = NONE;
    if (reference !== NONE) this.side[edge] *= this.sign(reference);
    return this.side[edge];
  }

  private embed(node: i32, leftOf: Ints, rightOf: Ints): void {
    const first = this.graph.start[node];
    const end = first + this.outDegree[node];
    let last = node === 0 ? 2 * this.outgoing[first] : 2 * this.parentEdge[node] + 1;
    this.after[last] = this.before[last] = last;
    for (let at = first + i32(node === 0); at < end; at++) last = this.insertAfter(last, 2 * this.outgoing[at]);
    for (let at = first; at < end; at++) {
      const edge = this.outgoing[at];
      const next = this.target(edge);
      if (this.parentEdge[next] === edge) {
        leftOf[node] = rightOf[node] = 2 * edge;
        this.embed(next, leftOf, rightOf);
      } else if (this.side[edge] === 1) this.insertAfter(rightOf[next], 2 * edge + 1);
      else leftOf[next] = this.insertAfter(this.before[leftOf[next]], 2 * edge + 1);
    }
  }

  private insertAfter(anchor: i32, half: i32): i32 {
    this.after[half] = this.after[anchor];
    this.before[half] = anchor;
    this.before[this.after[anchor]] = half;
    this.after[anchor] = half;
    return half;
  }
}
