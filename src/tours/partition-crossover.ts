import { DisjointSets } from "../core/disjoint-sets.js";
import { costFunction, type Problem } from "../instances/problem.js";
import { hasLink, readLinks, writeLinks } from "./links.js";

/**
 * Partition crossover (GPX; Whitley, Hains and Howe 2009, with the portal test of Tinós et al.). The edges that only
 * one parent has fall into components. Where both parents pair up a component's entries and exits in the same way, its
 * edges can come from either, and the child takes the cheaper. What remains is settled as one piece. The child is never
 * longer than either parent.
 */
export function createPartitionCrossover(problem: Problem): (a: Int32Array, b: Int32Array) => Int32Array {
  const { size } = problem;
  const cost = costFunction(problem);
  const links = [new Int32Array(2 * size), new Int32Array(2 * size)];
  const [linkA, linkB] = links;
  const components = new DisjointSets(size);
  const component = new Int32Array(size);
  const exits = [new Int32Array(size), new Int32Array(size)];
  /** By how much a component is dearer in A than in B, counting each edge from both ends. */
  const excess = new Float64Array(size);
  const blocked = new Uint8Array(size);

  const differs = (node: number) =>
    !hasLink(linkB, node, linkA[2 * node]) || !hasLink(linkB, node, linkA[2 * node + 1]);

  /** Pairs the first and last node of each visit that the tour pays to a component. */
  function pairPortals(visited: Int32Array, exit: Int32Array): void {
    const count = visited.length;
    let first = 0;
    while (first < count && component[visited[first]] === component[visited[count - 1]]) first++;
    for (const node of visited) exit[node] = -1;
    if (first === count) return;
    for (let step = 0, entry = visited[first]; step < count; step++) {
      const node = visited[(first + step) % count];
      const next = visited[(first + step + 1) % count];
      if (component[next] === component[node]) continue;
      exit[entry] = node;
      exit[node] = entry;
      entry = next;
    }
  }

  function findComponents(nodes: Int32Array): void {
    components.reset(size);
    for (const node of nodes) {
      excess[node] = blocked[node] = 0;
      for (let slot = 2 * node; slot < 2 * node + 2; slot++) {
        if (!hasLink(linkB, node, linkA[slot])) components.join(node, linkA[slot]);
        if (!hasLink(linkA, node, linkB[slot])) components.join(node, linkB[slot]);
      }
    }
    for (const node of nodes) {
      component[node] = components.find(node);
      for (let slot = 2 * node; slot < 2 * node + 2; slot++) {
        excess[component[node]] += cost(node, linkA[slot]) - cost(node, linkB[slot]);
      }
    }
  }

  return (a, b) => {
    writeLinks(a, linkA);
    writeLinks(b, linkB);
    let visitedByA = a.filter(differs);
    let visitedByB = b.filter(differs);
    findComponents(visitedByA);
    // Settling a component makes its edges common to both parents, which can free the components around it.
    for (let before = size + 1; visitedByA.length > 0 && visitedByA.length < before; ) {
      before = visitedByA.length;
      pairPortals(visitedByA, exits[0]);
      pairPortals(visitedByB, exits[1]);
      for (const node of visitedByA) blocked[component[node]] = 0;
      for (const node of visitedByA) if (exits[0][node] !== exits[1][node]) blocked[component[node]] = 1;
      for (const node of visitedByA) {
        if (blocked[component[node]]) continue;
        const winner = excess[component[node]] > 0 ? 1 : 0;
        links[1 - winner][2 * node] = links[winner][2 * node];
        links[1 - winner][2 * node + 1] = links[winner][2 * node + 1];
      }
      visitedByA = visitedByA.filter((node) => blocked[component[node]]);
      visitedByB = visitedByB.filter((node) => blocked[component[node]]);
    }
    let remaining = 0;
    for (const node of visitedByA) if (component[node] === node) remaining += excess[node];
    return readLinks(remaining > 0 ? linkB : linkA);
  };
}
