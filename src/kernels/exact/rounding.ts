import { flags, Ints, ints } from "../core/arrays";
import { DisjointSets } from "../core/disjoint-sets";
import { Costs } from "./edges";
import { descendingOrder, List } from "./support/lists";
import { Network } from "./support/network";
import { Job, spend } from "./support/work";

/**
 * A tour from an LP solution: its edges taken greedily by value, the paths joined by their nearest ends, and the result
 * improved along the LP's columns by 2-opt moves and by exchanges of two segments, which suit asymmetric costs too.
 */
export class Rounding extends Job {
  readonly tour: Ints;
  private readonly position: Ints;
  private readonly queue: List<i32> = new List<i32>();

  /** `required` has two slots a node, each a neighbour by one of the problem's fixed edges or −1. */
  constructor(
    private readonly costs: Costs,
    private readonly required: Ints,
    support: Network,
    private readonly neighbours: Network,
  ) {
    super();
    this.tour = ints(costs.size);
    this.position = ints(costs.size);
    this.joinPaths(this.greedyPaths(support));
    for (let node = 0; node < costs.size; node++) this.queue.push(node);
  }

  cost(): f64 {
    let sum = 0.0;
    for (let node = 0; node < this.costs.size; node++) sum += this.costs.between(node, this.beside(node, 1));
    return sum;
  }

  proceed(): bool {
    if (this.queue.length === 0) return true;
    const node = this.queue.at(--this.queue.length);
    if (!this.improve(node, 1)) this.improve(node, -1);
    return false;
  }

  private greedyPaths(support: Network): Ints {
    const links = this.required.slice<Ints>();
    const paths = new DisjointSets(this.costs.size);
    for (let slot = 0; slot < links.length; slot++) if (links[slot] >= 0) paths.join(slot >> 1, links[slot]);
    const order = descendingOrder(support.weight, support.edges);
    for (let rank = 0; rank < order.length; rank++) {
      const a = support.from[order[rank]];
      const b = support.to[order[rank]];
      if (links[2 * a + 1] >= 0 || links[2 * b + 1] >= 0 || !paths.join(a, b)) continue;
      links[2 * a + i32(links[2 * a] >= 0)] = b;
      links[2 * b + i32(links[2 * b] >= 0)] = a;
    }
    spend(30 * order.length);
    return links;
  }

  private joinPaths(links: Ints): void {
    const size = this.costs.size;
    const isVisited = flags(size);
    const ends = new List<i32>();
    for (let node = 0; node < size; node++) if (links[2 * node + 1] < 0) ends.push(node);
    for (let at = 0, node = ends.length > 0 ? ends.at(0) : 0; at < size; at++) {
      this.place(node, at);
      isVisited[node] = true;
      let next = links[2 * node];
      if (next < 0 || isVisited[next]) next = links[2 * node + 1];
      if (next < 0 || isVisited[next]) {
        let least = Infinity;
        for (let index = 0; index < ends.length; index++) {
          const end = ends.at(index);
          if (isVisited[end] || this.costs.between(node, end) >= least) continue;
          least = this.costs.between(node, end);
          next = end;
        }
        spend(3 * ends.length);
      }
      node = next;
    }
  }

  @inline
  private place(node: i32, at: i32): void {
    this.tour[at] = node;
    this.position[node] = at;
  }

  @inline
  private wrapped(at: i32): i32 {
    return at < 0 ? at + this.costs.size : at >= this.costs.size ? at - this.costs.size : at;
  }

  @inline
  private beside(node: i32, direction: i32): i32 {
    return this.tour[this.wrapped(this.position[node] + direction)];
  }

  @inline
  private stepsBetween(from: i32, to: i32, direction: i32): i32 {
    return this.wrapped(direction * (this.position[to] - this.position[from]));
  }

  /** What removing a tour edge gains. */
  @inline
  private saving(a: i32, b: i32): f64 {
    return this.required[2 * a] === b || this.required[2 * a + 1] === b ? -Infinity : this.costs.between(a, b);
  }

  /** Makes the first move found that replaces the edge after t1, in this direction. */
  private improve(t1: i32, direction: i32): bool {
    const costs = this.costs;
    const graph = this.neighbours;
    const t2 = this.beside(t1, direction);
    spend(10 + 3 * (graph.start[t1 + 1] - graph.start[t1]));
    for (let arc = graph.start[t1]; arc < graph.start[t1 + 1]; arc++) {
      const t3 = graph.head[arc];
      const opened = this.saving(t1, t2) - costs.between(t1, t3);
      if (opened <= 0) continue;
      const afterT3 = this.beside(t3, direction);
      if (afterT3 !== t1 && opened + this.saving(t3, afterT3) > costs.between(t2, afterT3)) {
        this.reverse(t2, t3, direction);
        return true;
      }
      // t1 [t2 … t4] [t3 … t6] t5 becomes t1 [t3 … t6] [t2 … t4] t5.
      const t4 = this.beside(t3, -direction);
      spend(10 + 5 * (graph.start[t4 + 1] - graph.start[t4]));
      for (let second = graph.start[t4]; second < graph.start[t4 + 1]; second++) {
        const t5 = graph.head[second];
        if (this.stepsBetween(t2, t5, direction) <= this.stepsBetween(t2, t3, direction)) continue;
        const t6 = this.beside(t5, -direction);
        const gain = opened + this.saving(t4, t3) - costs.between(t4, t5) + this.saving(t6, t5) - costs.between(t6, t2);
        if (gain <= 0) continue;
        this.reverse(t2, t4, direction);
        this.reverse(t3, t6, direction);
        this.reverse(t4, t3, direction);
        return true;
      }
    }
    return false;
  }

  private reverse(first: i32, last: i32, direction: i32): void {
    this.queue.push(first);
    this.queue.push(last);
    this.queue.push(this.beside(first, -direction));
    this.queue.push(this.beside(last, direction));
    const swaps = (this.stepsBetween(first, last, direction) + 1) >> 1;
    for (let done = 0, near = this.position[first], far = this.position[last]; done < swaps; done++) {
      const node = this.tour[near];
      this.place(this.tour[far], near);
      this.place(node, far);
      near = this.wrapped(near + direction);
      far = this.wrapped(far - direction);
    }
    spend(4 * swaps);
  }
}
