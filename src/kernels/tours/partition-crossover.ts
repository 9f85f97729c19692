import { Flags, Floats, flags, floats, Ints, ints } from "../core/arrays";
import { DisjointSets } from "../core/disjoint-sets";
import { NO_NODE, Problem } from "../problem/problem";
import { hasLink, readLinks, writeLinks } from "./links";

/** One of the two tours, seen only at the nodes where they still differ. */
class Parent {
  readonly link: Ints;
  /** Those nodes, in this tour's order. */
  readonly visited: Ints;
  /** For the first and last node of each visit to a component, the other of the two. */
  readonly exit: Ints;
  count: i32 = 0;

  constructor(size: i32) {
    this.link = ints(2 * size);
    this.visited = ints(size);
    this.exit = ints(size);
  }

  listDifferences(tour: Ints, other: Parent): void {
    this.count = 0;
    for (let index = 0; index < tour.length; index++) {
      const node = tour[index];
      const isSame =
        hasLink(other.link, node, this.link[2 * node]) && hasLink(other.link, node, this.link[2 * node + 1]);
      if (!isSame) this.visited[this.count++] = node;
    }
  }

  pairPortals(component: Ints): void {
    const visited = this.visited;
    const count = this.count;
    let first = 0;
    while (first < count && component[visited[first]] === component[visited[count - 1]]) first++;
    for (let index = 0; index < count; index++) this.exit[visited[index]] = NO_NODE;
    if (first === count) return;
    let entry = visited[first];
    for (let step = 0, index = first; step < count; step++) {
      const node = visited[index];
      if (++index === count) index = 0;
      if (component[visited[index]] === component[node]) continue;
      this.exit[entry] = node;
      this.exit[node] = entry;
      entry = visited[index];
    }
  }

  keepBlocked(component: Ints, isBlocked: Flags): void {
    let kept = 0;
    for (let index = 0; index < this.count; index++) {
      if (isBlocked[component[this.visited[index]]]) this.visited[kept++] = this.visited[index];
    }
    this.count = kept;
  }
}

/**
 * Partition crossover (GPX; Whitley, Hains and Howe 2009, with the portal test of Tinós et al.). The edges that only
 * one parent has fall into components. Where both parents pair up a component's entries and exits in the same way, its
 * edges can come from either, and the child takes the cheaper. What remains is settled as one piece. The child is never
 * longer than either parent.
 */
export class PartitionCrossover {
  private readonly a: Parent;
  private readonly b: Parent;
  private readonly sets: DisjointSets;
  private readonly component: Ints;
  /** By how much a component is dearer in A than in B, counting each edge from both ends. */
  private readonly excess: Floats;
  private readonly isBlocked: Flags;

  constructor(private readonly problem: Problem) {
    this.a = new Parent(problem.size);
    this.b = new Parent(problem.size);
    this.sets = new DisjointSets(problem.size);
    this.component = ints(problem.size);
    this.excess = floats(problem.size);
    this.isBlocked = flags(problem.size);
  }

  child(tourA: Ints, tourB: Ints): Ints {
    const a = this.a;
    const b = this.b;
    writeLinks(tourA, a.link);
    writeLinks(tourB, b.link);
    a.listDifferences(tourA, b);
    b.listDifferences(tourB, a);
    this.findComponents();
    // Settling a component makes its edges common to both parents, which can free the components around it.
    for (let before = a.count + 1; a.count > 0 && a.count < before; ) {
      before = a.count;
      this.settleFreeComponents();
    }
    let remaining: f64 = 0;
    for (let index = 0; index < a.count; index++) {
      const node = a.visited[index];
      if (this.component[node] === node) remaining += this.excess[node];
    }
    return readLinks(remaining > 0 ? b.link : a.link, ints(tourA.length));
  }

  private findComponents(): void {
    const a = this.a;
    const b = this.b;
    for (let index = 0; index < a.count; index++) {
      this.sets.reset(a.visited[index]);
      this.excess[a.visited[index]] = 0;
    }
    for (let index = 0; index < a.count; index++) {
      const node = a.visited[index];
      for (let slot = 2 * node; slot < 2 * node + 2; slot++) {
        if (!hasLink(b.link, node, a.link[slot])) this.sets.join(node, a.link[slot]);
        if (!hasLink(a.link, node, b.link[slot])) this.sets.join(node, b.link[slot]);
      }
    }
    for (let index = 0; index < a.count; index++) {
      const node = a.visited[index];
      const component = this.sets.find(node);
      this.component[node] = component;
      for (let slot = 2 * node; slot < 2 * node + 2; slot++) {
        this.excess[component] += this.problem.cost(node, a.link[slot]) - this.problem.cost(node, b.link[slot]);
      }
    }
  }

  private settleFreeComponents(): void {
    const a = this.a;
    const b = this.b;
    const component = this.component;
    a.pairPortals(component);
    b.pairPortals(component);
    for (let index = 0; index < a.count; index++) this.isBlocked[component[a.visited[index]]] = false;
    for (let index = 0; index < a.count; index++) {
      const node = a.visited[index];
      if (a.exit[node] !== b.exit[node]) this.isBlocked[component[node]] = true;
    }
    for (let index = 0; index < a.count; index++) {
      const node = a.visited[index];
      if (this.isBlocked[component[node]]) continue;
      const winner = this.excess[component[node]] > 0 ? b : a;
      const loser = winner === a ? b : a;
      loser.link[2 * node] = winner.link[2 * node];
      loser.link[2 * node + 1] = winner.link[2 * node + 1];
    }
    a.keepBlocked(component, this.isBlocked);
    b.keepBlocked(component, this.isBlocked);
  }
}
