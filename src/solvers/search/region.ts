import type { Tour } from "../../engine/engine.js";
import { isFixed } from "../../instances/fixed-edges.js";
import type { Points } from "../../instances/instance.js";
import type { Problem } from "../../instances/problem.js";

/** The effort of cutting a region out and splicing it in, for each node of the whole and of its own. Fitted to the times. */
const EFFORT_PER_NODE = { whole: 0.05, own: 1 };

function gather(values: Float64Array, nodes: Int32Array): Float64Array {
  const gathered = new Float64Array(nodes.length);
  for (let at = 0; at < nodes.length; at++) gathered[at] = values[nodes[at]];
  return gathered;
}

function placesOf(tour: Tour, cellOf: Int32Array, cell: number): Int32Array {
  const places: number[] = [];
  for (let place = 0; place < tour.length; place++) if (cellOf[tour[place]] === cell) places.push(place);
  return Int32Array.from(places);
}

/**
 * The nodes of one cell as a problem of their own, in which each stretch of the tour outside is a fixed edge. Any tour
 * of it therefore gives a tour of the whole. Its nodes are numbered along the tour, so neighbours lie close in memory.
 *
 *     whole    a ─ b ─ ○ ─ ○ ─ c ─ d ─ ○ ─ e ─ ○ ─ (a)
 *     region   0 ─ 1 ═════════ 2 ─ 3 ═════ 4 ═════ (0)
 */
export class Region {
  readonly problem: Problem;
  /** The node of the whole that each of its own is. */
  readonly nodes: Int32Array;
  private readonly places: Int32Array;

  constructor(
    whole: Problem,
    readonly tour: Tour,
    cellOf: Int32Array,
    cell: number,
  ) {
    this.places = placesOf(tour, cellOf, cell);
    this.nodes = this.places.map((place) => tour[place]);
    const { stages } = whole;
    const { metric, x, y, z } = whole.geometry as Points;
    const geometry = { metric, x: gather(x, this.nodes), y: gather(y, this.nodes), z: z && gather(z, this.nodes) };
    this.problem = {
      kind: "round-trip",
      size: this.nodes.length,
      geometry,
      unitsPerKilometre: whole.unitsPerKilometre,
      fixed: this.fixedEdges(whole),
      stages: stages && { ...stages, of: this.nodes.map((node) => stages.of[node]) },
    };
  }

  /** Of cutting it out, and of splicing it in once. */
  get effort(): number {
    return EFFORT_PER_NODE.whole * this.tour.length + EFFORT_PER_NODE.own * this.nodes.length;
  }

  /** The whole tour, with the region visited in this order. */
  splice(own: Tour): Tour {
    const { size } = this.problem;
    const spliced = new Int32Array(this.tour.length);
    let filled = 0;
    for (let at = 0; at < size; at++) {
      const [a, b] = [own[at], own[at + 1 < size ? at + 1 : 0]];
      spliced[filled++] = this.nodes[a];
      const isForward = b === (a + 1) % size;
      if (!isForward && a !== (b + 1) % size) continue;
      const end = this.copyOutside(isForward ? a : b, spliced, filled);
      if (!isForward && end > filled) spliced.subarray(filled, end).reverse();
      filled = end;
    }
    return spliced;
  }

  /** How many nodes of the whole lie between one of the region's and its next. */
  private outsideAfter(node: number): number {
    const { places, tour } = this;
    return (node + 1 < places.length ? places[node + 1] : places[0] + tour.length) - places[node] - 1;
  }

  private copyOutside(node: number, to: Tour, at: number): number {
    const [from, count] = [this.places[node] + 1, this.outsideAfter(node)];
    if (count === 0) return at;
    const beforeEnd = this.tour.subarray(from, from + count);
    to.set(beforeEnd, at);
    to.set(this.tour.subarray(0, count - beforeEnd.length), at + beforeEnd.length);
    return at + count;
  }

  private fixedEdges(whole: Problem): Int32Array | undefined {
    const { nodes } = this;
    let fixed: Int32Array | undefined;
    for (let a = 0; a < nodes.length; a++) {
      const b = (a + 1) % nodes.length;
      if (this.outsideAfter(a) === 0 && !isFixed(whole, nodes[a], nodes[b])) continue;
      fixed ??= new Int32Array(2 * nodes.length).fill(-1);
      fixed[2 * a + Number(fixed[2 * a] >= 0)] = b;
      fixed[2 * b + Number(fixed[2 * b] >= 0)] = a;
    }
    return fixed;
  }
}
