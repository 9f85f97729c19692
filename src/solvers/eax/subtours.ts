import type { EdgeList } from "./edge-changes.js";
import type { Individual } from "./individual.js";

const INSERTION_SORT_UP_TO = 24;

/**
 * The subtours of an intermediate child, in terms of its parent's order: the removed edges cut that into segments, and
 * the added ones join the segments into subtours. Segment s covers the positions cut[s] … cut[s + 1] − 1; the last one
 * runs on round the end.
 */
export function createSubtours(size: number) {
  const cut = new Int32Array(size + 1);
  const segmentEndingIn = new Int32Array(size);
  // A subtour is named after one of its segments, and its segments form a ring.
  const subtourOf = new Int32Array(size);
  const nextInRing = new Int32Array(size);
  const nodesIn = new Int32Array(size);
  let segments = 0;
  let subtours = 0;

  function sortCuts(): void {
    if (segments > INSERTION_SORT_UP_TO) {
      cut.subarray(0, segments).sort();
      return;
    }
    for (let index = 1; index < segments; index++) {
      const value = cut[index];
      let hole = index;
      for (; hole > 0 && cut[hole - 1] > value; hole--) cut[hole] = cut[hole - 1];
      cut[hole] = value;
    }
  }

  function join(one: number, other: number): void {
    if (one === other) return;
    const smaller = nodesIn[one] < nodesIn[other] ? one : other;
    const larger = one + other - smaller;
    for (let segment = smaller; subtourOf[segment] === smaller; segment = nextInRing[segment]) {
      subtourOf[segment] = larger;
    }
    const after = nextInRing[smaller];
    nextInRing[smaller] = nextInRing[larger];
    nextInRing[larger] = after;
    nodesIn[larger] += nodesIn[smaller];
    subtours--;
  }

  return {
    join,
    count: (): number => subtours,

    build({ order, position }: Individual, removed: EdgeList, added: EdgeList): void {
      segments = subtours = removed.count;
      for (let edge = 0; edge < segments; edge++) {
        const p = position[removed.pairs[2 * edge]];
        const q = position[removed.pairs[2 * edge + 1]];
        cut[edge] = Math.abs(p - q) === 1 ? Math.max(p, q) : 0;
      }
      sortCuts();
      cut[segments] = cut[0] + size;
      for (let segment = 0; segment < segments; segment++) {
        const last = cut[segment + 1] - 1;
        segmentEndingIn[order[cut[segment]]] = segmentEndingIn[order[last < size ? last : last - size]] = segment;
        subtourOf[segment] = nextInRing[segment] = segment;
        nodesIn[segment] = cut[segment + 1] - cut[segment];
      }
      for (let index = 0; index < 2 * added.count; index += 2) {
        join(subtourOf[segmentEndingIn[added.pairs[index]]], subtourOf[segmentEndingIn[added.pairs[index + 1]]]);
      }
    },

    smallest(): number {
      let best = subtourOf[0];
      for (let segment = 1; segment < segments; segment++) {
        if (nodesIn[subtourOf[segment]] < nodesIn[best]) best = subtourOf[segment];
      }
      return best;
    },

    /** The subtour that holds this position of the parent. */
    at(position: number): number {
      let low = position < cut[0] ? segments - 1 : 0;
      for (let high = segments - 1; low < high; ) {
        const middle = (low + high + 1) >> 1;
        if (cut[middle] <= position) low = middle;
        else high = middle - 1;
      }
      return subtourOf[low];
    },

    /** Writes the nodes of a subtour to `nodes`, and gives their number. */
    list({ order }: Individual, subtour: number, nodes: Int32Array): number {
      let count = 0;
      let segment = subtour;
      do {
        for (let at = cut[segment]; at < cut[segment + 1]; at++) nodes[count++] = order[at < size ? at : at - size];
        segment = nextInRing[segment];
      } while (segment !== subtour);
      return count;
    },
  };
}
