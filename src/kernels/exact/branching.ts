import { floats } from "../core/arrays";
import { Cut, cutOf, IN_HANDLE } from "./cuts/cut";
import { Harvest } from "./cuts/harvest";
import { Shrunk } from "./cuts/shrunk";
import { Trials } from "./lp/trials";
import { Relaxation } from "./relaxation";
import { descendingOrder, List } from "./support/lists";

const LEAST_FRACTION = 1e-6;
/** A handle is a candidate only if its crossings are at least this far from 2 and from 4. */
const LEAST_DOUBT = 0.3;

/**
 * The sets to branch on: a tour crosses a set twice, or at least four times (Clochard and Naddef 1993). For the two ends
 * of an edge, that is to use the edge or not. Each candidate joins the LP as a row without bounds, to be tried there.
 */
export class Branching {
  readonly sets: Cut[] = [];
  private readonly firstRow: i32;
  private readonly known: Set<u64> = new Set<u64>();
  /** The activity of each candidate's row when its set is crossed twice. */
  private readonly twice: List<f64> = new List<f64>();
  private trials: Trials | null = null;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly harvest: Harvest,
  ) {
    this.firstRow = relaxation.rows.length;
  }

  /** Adds the pairs of nodes whose edges are nearest to ½. Long edges matter more. */
  addPairs(shrunk: Shrunk, count: i32): void {
    const graph = shrunk.graph;
    const support = this.harvest.support;
    const length = floats(graph.size);
    for (let edge = 0; edge < support.edges; edge++) {
      const a = shrunk.nodeOf[support.from[edge]];
      const b = shrunk.nodeOf[support.to[edge]];
      if (a === b) continue;
      const share = support.weight[edge] * this.relaxation.costs.between(support.from[edge], support.to[edge]);
      length[a] += share;
      length[b] += share;
    }
    const promise = floats(graph.edges);
    for (let edge = 0; edge < graph.edges; edge++) {
      const doubt = min(graph.weight[edge], 1 - graph.weight[edge]);
      if (doubt > LEAST_FRACTION)
        promise[edge] = doubt * doubt * Math.sqrt(1 + length[graph.from[edge]] + length[graph.to[edge]]);
    }
    const order = descendingOrder(promise, graph.edges);
    const end = this.sets.length + count;
    for (let rank = 0; rank < graph.edges && this.sets.length < end && promise[order[rank]] > 0; rank++) {
      const labels = new StaticArray<u64>(graph.size);
      labels[graph.from[order[rank]]] = labels[graph.to[order[rank]]] = IN_HANDLE;
      this.add(this.harvest.expanded(shrunk, labels, 0));
    }
  }

  /** Adds handles that are crossed about three times, of the cuts with the largest duals. */
  addHandles(count: i32): void {
    const relaxation = this.relaxation;
    const labelOf = this.harvest.labelOf;
    const handles: Cut[] = [];
    const promise = new List<f64>();
    for (let row = 0; row < this.firstRow; row++) {
      const cut = relaxation.rows[row].cut;
      const dual = relaxation.simplex.basis.reduced[relaxation.variableOf(row)];
      if (cut.dominoes === 0 || dual <= 0) continue;
      for (let at = 0; at < cut.nodes.length; at++) labelOf[cut.nodes[at]] = cut.labels[at] & IN_HANDLE;
      const handle = cutOf(labelOf, 0);
      cut.unmark(labelOf);
      if (!handle) continue;
      const doubt = 1 - abs(this.harvest.activity(handle) - 3);
      if (doubt < LEAST_DOUBT) continue;
      handles.push(handle);
      promise.push(doubt * doubt * dual);
    }
    const order = descendingOrder(promise.items, promise.length);
    const end = this.sets.length + count;
    for (let rank = 0; rank < order.length && this.sets.length < end; rank++) this.add(handles[order[rank]]);
  }

  /** The LP is to be solved again after this, which takes no pivot. */
  addRows(): void {
    const program = this.relaxation.program;
    for (let at = 0; at < this.sets.length; at++) {
      this.relaxation.addCut(this.sets[at]);
      this.twice.push(program.lower[program.variables - 1]);
      program.lower[program.variables - 1] = -Infinity;
    }
  }

  beginTrial(candidate: i32, isTwice: bool): void {
    const simplex = this.relaxation.simplex;
    let trials = this.trials;
    if (!trials) this.trials = trials = new Trials(simplex);
    const variable = this.relaxation.variableOf(this.firstRow + candidate);
    const twice = this.twice.at(candidate);
    trials.begin(variable, isTwice ? -Infinity : twice + 2, isTwice ? twice : Infinity);
  }

  endTrial(): f64 {
    return (this.trials as Trials).end();
  }

  private add(set: Cut | null): void {
    if (!set) return;
    this.harvest.activity(set);
    if (this.known.has(this.harvest.fingerprint)) return;
    this.known.add(this.harvest.fingerprint);
    this.sets.push(set);
  }
}
