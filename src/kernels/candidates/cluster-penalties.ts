import { Floats, floats, Ints, ints } from "../core/arrays";
import { Dendrogram } from "./dendrogram";

/** Penalties are multiples of 1/64, so that penalised costs and their sums stay exact in doubles. */
const GRAIN: f64 = 64;

/**
 * The penalties of the nodes from `first` up to `end`. Every single-linkage cluster has a penalty of its own, which all
 * those nodes in it share, and which moves by their excess degree times the width of the cluster's moat.
 */
export class ClusterPenalties {
  // By cluster. `total` is a cluster's own penalty and that of all above it.
  private readonly excess: Ints;
  private readonly direction: Floats;
  private readonly own: Floats;
  private readonly total: Floats;

  constructor(
    private readonly clusters: Dendrogram,
    private readonly first: i32,
    private readonly end: i32,
    from: Floats,
    /** The share of the last direction in the next, which damps zigzags. */
    private readonly momentum: f64,
  ) {
    const count = clusters.moat.length;
    this.excess = ints(count);
    this.direction = floats(count);
    this.own = floats(count);
    this.total = floats(count);
    for (let node = first; node < end; node++) this.own[node] = from[node];
  }

  /** Takes a subgradient step, and writes the result into `penalty`. */
  move(degree: Ints, step: f64, penalty: Floats): void {
    const above = this.clusters.above;
    const moat = this.clusters.moat;
    const excess = this.excess;
    const direction = this.direction;
    const total = this.total;
    const own = this.own;
    excess.fill(0);
    for (let node = this.first; node < this.end; node++) excess[node] = degree[node] - 2;
    for (let cluster = 0; cluster < excess.length - 1; cluster++) excess[above[cluster]] += excess[cluster];
    for (let cluster = own.length - 2; cluster >= 0; cluster--) {
      direction[cluster] = this.momentum * direction[cluster] + (1 - this.momentum) * excess[cluster];
      own[cluster] += step * moat[cluster] * direction[cluster];
      total[cluster] = own[cluster] + total[above[cluster]];
    }
    for (let node = this.first; node < this.end; node++) penalty[node] = nearest(total[node] * GRAIN) / GRAIN;
  }
}
