import { costFunction, type Problem } from "../instances/problem.js";
import { keepFixedEdges, walk } from "./walk.js";

const GRID = 2 ** 15;

function hilbertIndex(column: number, row: number): number {
  let x = column;
  let y = row;
  let index = 0;
  for (let half = GRID >> 1; half > 0; half >>= 1) {
    const right = x & half ? 1 : 0;
    const up = y & half ? 1 : 0;
    index += half * half * ((3 * right) ^ up);
    if (up === 1) continue;
    const mirror = right * (GRID - 1);
    const turned = y ^ mirror;
    y = x ^ mirror;
    x = turned;
  }
  return index;
}

function nearestNeighbourTour(problem: Problem, order: Int32Array): Int32Array {
  const cost = costFunction(problem);
  return walk(problem, order, 0, (from, open) => {
    let nearest = -1;
    let least = Number.POSITIVE_INFINITY;
    for (let node = 0; node < problem.size; node++) {
      if (open[node] === 0 || node === problem.depot || cost(from, node) >= least) continue;
      least = cost(from, node);
      nearest = node;
    }
    return nearest;
  });
}

/** A valid tour at once: points along a Hilbert curve, a matrix by nearest neighbours. */
export function spaceFillingTour(problem: Problem): Int32Array {
  const { size, geometry, depot } = problem;
  const order = new Int32Array(size).map((_, node) => node);
  if (geometry.metric === "EXPLICIT") return nearestNeighbourTour(problem, order);
  const { x, y } = geometry;
  const left = x.reduce((a, b) => Math.min(a, b));
  const bottom = y.reduce((a, b) => Math.min(a, b));
  const extent = x.reduce((most, value, node) => Math.max(most, value - left, y[node] - bottom), 0) || 1;
  const cell = (offset: number) => Math.floor((offset / extent) * (GRID - 1));
  const keys = new Float64Array(depot ?? size);
  for (let node = 0; node < keys.length; node++) {
    keys[node] = hilbertIndex(cell(x[node] - left), cell(y[node] - bottom)) * size + node;
  }
  keys.sort();
  for (let index = 0; index < keys.length; index++) order[index] = keys[index] % size;
  return keepFixedEdges(problem, order);
}
