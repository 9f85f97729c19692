import type { Random } from "../core/random.js";
import type { Graph } from "../instances/graph.js";
import { costFunction, type Problem } from "../instances/problem.js";
import { spaceFillingTour } from "../tours/space-filling.js";
import { neighbourWalk } from "../tours/walk.js";

const NOISE = 0.05;
/** How many cities are tried as the new end of a long edge. */
const FAR_TRIES = 200;

/**
 * Descent by 2-opt moves and moves of one city. The solvers' optimiser could do this too, but features run in a cold
 * process, where loading and warming it up takes three times as long as this search does.
 */
function createDescent(problem: Problem, { start, node }: Graph): (order: Int32Array) => Int32Array {
  const { size } = problem;
  const cost = costFunction(problem);
  const stride = Math.ceil(size / FAR_TRIES);
  const cityAt = new Int32Array(size);
  const place = new Int32Array(size);
  const active: number[] = [];
  const isActive = new Uint8Array(size);

  /** `step` is 1 for the successor and size − 1 for the predecessor. */
  const beside = (city: number, step: number) => cityAt[(place[city] + step) % size];

  function activate(city: number): void {
    if (isActive[city] === 0) active.push(city);
    isActive[city] = 1;
  }

  function reverse(from: number, count: number): void {
    for (let low = from, high = from + count - 1; low < high; low++, high--) {
      const left = low % size;
      const right = high % size;
      const city = cityAt[left];
      cityAt[left] = cityAt[right];
      cityAt[right] = city;
      place[cityAt[left]] = left;
      place[city] = right;
    }
  }

  /** Turns a b … c d into a c … b d, in either direction, by reversing the shorter side. */
  function flip(a: number, b: number, c: number, d: number): void {
    const isForward = beside(a, 1) === b;
    const from = place[isForward ? b : c];
    const count = ((place[isForward ? c : b] - from + size) % size) + 1;
    if (2 * count <= size) reverse(from, count);
    else reverse(from + count, size - count);
    activate(a);
    activate(b);
    activate(c);
    activate(d);
  }

  /** Tries to replace the edge (a, b) by (a, c), in the tour a b … before c d. */
  function tryMove(a: number, b: number, c: number, step: number): boolean {
    const d = beside(c, step);
    if (d === a) return false;
    const gain = cost(a, b) - cost(a, c) + cost(c, d);
    const before = beside(c, size - step);
    const flipGains = gain > cost(b, d);
    if (!flipGains && gain + cost(before, c) <= cost(before, d) + cost(c, b)) return false;
    flip(a, b, c, d);
    // The second flip leaves c alone between a and b.
    if (!flipGains) flip(c, before, b, d);
    return true;
  }

  function improve(a: number, step: number): void {
    const b = beside(a, step);
    const end = start[a + 1];
    for (let arc = start[a]; arc < end; arc++) if (node[arc] === b || tryMove(a, b, node[arc], step)) return;
    const length = cost(a, b);
    if (length <= 1.5 * cost(a, node[end - 1])) return;
    // Neighbours alone cannot undo a walk's long jumps, which would then pass for edges that good tours need.
    for (let c = a % stride; c < size; c += stride) {
      if (cost(a, c) < length && c !== a && tryMove(a, b, c, step)) return;
    }
  }

  return (order) => {
    cityAt.set(order);
    for (let index = 0; index < size; index++) {
      place[order[index]] = index;
      activate(order[index]);
    }
    for (let next = 0; next < active.length; next++) {
      const city = active[next];
      isActive[city] = 0;
      improve(city, 1);
      improve(city, size - 1);
    }
    active.length = 0;
    return cityAt.slice();
  };
}

/** Independent, fairly good tours of a problem with no fixed edges: randomised nearest-neighbour walks, improved. */
export function quickTours(problem: Problem, neighbours: Graph, count: number, random: Random): Int32Array[] {
  const order = spaceFillingTour(problem);
  const descend = createDescent(problem, neighbours);
  return Array.from({ length: count }, () => descend(neighbourWalk(problem, neighbours, order, NOISE, random)));
}
