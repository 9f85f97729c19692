import { Flags, flags, floats, Ints, ints } from "../core/arrays";
import { Graph } from "../core/graph";
import { Problem } from "../problem/problem";
import { CandidateTable, tableOf } from "../search/candidate-table";
import { EdgeList } from "./edge-changes";
import { Individual } from "./individual";

/** Up to this size, a subtour cannot hold all the neighbours of its nodes. */
const SMALL_SUBTOUR = 8;
/** A larger one has so many nodes to merge at that each tries only these. */
const FEW_NEIGHBOURS = 5;

/**
 * Looks for the cheapest 2-opt move that joins a subtour to another:
 *
 *     inside   … v ╳ v′ …        `ends` holds v, v′, w, w′, so the edges to remove join e and e ^ 1,
 *                │   │           and those to add join e and e ^ 2.
 *     outside  … w ╳ w′ …
 */
export class MergeSearch {
  readonly ends: Ints = ints(4);
  /** The nodes of the subtour, which the caller fills in. */
  readonly members: Ints;
  /** How many lists of neighbours have been scanned. */
  scans: i64 = 0;
  private cost: f64 = 0;
  private readonly isInside: Flags;
  private readonly near: CandidateTable;

  constructor(
    private readonly problem: Problem,
    neighbours: Graph,
  ) {
    this.members = ints(problem.size);
    this.isInside = flags(problem.size);
    this.near = tableOf(problem, neighbours, floats(problem.size));
  }

  /** Says whether there is a merge that costs less than `limit`, for the subtour of the first `count` members. */
  find(child: Individual, count: i32, removed: EdgeList, limit: f64): bool {
    const members = this.members;
    const isInside = this.isInside;
    for (let index = 0; index < count; index++) isInside[members[index]] = true;
    this.cost = limit;
    const reach = count > SMALL_SUBTOUR ? FEW_NEIGHBOURS : this.problem.size;
    // A whole cluster has no near neighbour outside, but some removed edge always leads out of it.
    for (let end = 0; count > SMALL_SUBTOUR && end < 2 * removed.count; end++) {
      const v = removed.ends[end];
      const w = removed.ends[end ^ 1];
      if (isInside[v] && !isInside[w]) this.tryMerge(child, v, w, removed.cost[end >> 1]);
    }
    for (let index = 0; index < count; index++) this.tryFrom(child, members[index], reach);
    for (let index = 0; index < count; index++) isInside[members[index]] = false;
    this.scans += count;
    return this.cost < limit;
  }

  @inline
  private tryFrom(child: Individual, v: i32, reach: i32): void {
    const near = this.near;
    const isInside = this.isInside;
    const end = near.first[v] + reach;
    for (let arc = near.first[v]; arc < end && near.cost[arc] < Infinity; arc++) {
      if (!isInside[near.node[arc]]) this.tryMerge(child, v, near.node[arc], near.cost[arc]);
    }
  }

  /**
   * A merge is met from both of its added edges, so each may assume that it is the shorter: twice its cost, less the
   * edges removed, is then a bound.
   */
  private tryMerge(child: Individual, v: i32, w: i32, joining: f64): void {
    const link = child.link;
    for (let own = 2 * v; own < 2 * v + 2; own++) {
      for (let other = 2 * w; other < 2 * w + 2; other++) {
        const partial = joining - child.linkCost[own] - child.linkCost[other];
        if (partial + joining >= this.cost) continue;
        const total = partial + this.problem.cost(link[own], link[other]);
        if (total >= this.cost) continue;
        this.cost = total;
        this.ends[0] = v;
        this.ends[1] = link[own];
        this.ends[2] = w;
        this.ends[3] = link[other];
      }
    }
  }
}
