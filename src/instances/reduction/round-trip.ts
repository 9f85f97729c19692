import { linkFixedEdges } from "../fixed-edges.js";
import type { Geometry, Instance, Matrix } from "../instance.js";
import type { Problem } from "../problem.js";

type Edge = [number, number];

/** A symmetric round trip that stands for an instance, and the way between their tours. */
export interface RoundTrip {
  problem: Problem;
  toCities(tour: Int32Array): number[];
  toNodes(cities: number[]): Int32Array;
  /** Where not every tour of the problem stands for one of the instance: the tour itself if it does, or else one like it. */
  mend?(tour: Int32Array): Int32Array;
}

/** The tour as a list that begins at this node, and goes on in its direction or else against it. */
function startingAt(tour: Int32Array, first: number, isBackwards = false): number[] {
  const size = tour.length;
  const nodes = new Array<number>(size);
  const step = isBackwards ? size - 1 : 1;
  for (let index = 0, at = tour.indexOf(first); index < size; index++, at = (at + step) % size) nodes[index] = tour[at];
  return nodes;
}

const fixedOf = (size: number, edges: Edge[]) => (edges.length > 0 ? linkFixedEdges(size, edges) : undefined);

/** The edges to and from the extra city that closes a path. */
function endEdges({ path, dimension }: Instance): Edge[] {
  const edges: Edge[] = [];
  if (path?.start !== undefined) edges.push([dimension, path.start]);
  if (path?.end !== undefined) edges.push([path.end, dimension]);
  return edges;
}

/** Either direction will do, so the same tour is always given in the same one. */
function closedTrip({ dimension: size, fixedEdges }: Instance, geometry: Geometry): RoundTrip {
  return {
    problem: { kind: "round-trip", size, geometry, fixed: fixedOf(size, fixedEdges) },
    toCities(tour) {
      const cities = startingAt(tour, 0);
      return cities[1] > cities[size - 1] ? startingAt(tour, 0, true) : cities;
    },
    toNodes: (cities) => Int32Array.from(cities),
  };
}

function openTrip(instance: Instance, geometry: Geometry): RoundTrip {
  const { dimension: depot, fixedEdges, path } = instance;
  return {
    problem: {
      kind: "path",
      size: depot + 1,
      geometry,
      depot,
      fixed: fixedOf(depot + 1, [...fixedEdges, ...endEdges(instance)]),
    },
    toCities(tour) {
      const cities = startingAt(tour, depot).slice(1);
      const [first, last] = [cities[0], cities[depot - 1]];
      const isFree = path?.start === undefined && path?.end === undefined;
      return last === path?.start || first === path?.end || (isFree && first > last) ? cities.reverse() : cities;
    },
    toNodes: (cities) => Int32Array.from([...cities, depot]),
  };
}

function withFreeCity({ size, matrix }: Matrix): Matrix {
  const grown = new Float64Array((size + 1) ** 2);
  for (let row = 0; row < size; row++) grown.set(matrix.subarray(row * size, (row + 1) * size), row * (size + 1));
  return { metric: "EXPLICIT", size: size + 1, matrix: grown, symmetric: false };
}

/** The doubling of Jonker and Volgenant (1983): an arrival and a departure node for each city. */
function doubledTrip(instance: Instance, given: Matrix): RoundTrip {
  const { dimension, fixedEdges, path } = instance;
  const geometry = path ? withFreeCity(given) : given;
  const count = geometry.size;
  const twins = Array.from({ length: count }, (_, city): Edge => [city, count + city]);
  const arcs = [...fixedEdges, ...endEdges(instance)].map(([from, to]): Edge => [count + from, to]);
  const forbiddenCost = count * geometry.matrix.reduce((a, b) => Math.max(a, b), 1) + 1;
  const first = path ? dimension : 0;
  return {
    problem: {
      kind: "asymmetric",
      size: 2 * count,
      geometry,
      forbiddenCost,
      fixed: linkFixedEdges(2 * count, [...twins, ...arcs]),
    },
    toCities(tour) {
      const nodes = startingAt(tour, first);
      const forwards = nodes[1] === count + first ? nodes : startingAt(tour, first, true);
      return forwards.filter((node) => node < dimension);
    },
    toNodes: (cities) =>
      Int32Array.from((path ? [...cities, dimension] : cities).flatMap((city) => [city, count + city])),
  };
}

/** `geometry` is the instance's, with whole-number costs. */
export function asRoundTrip(instance: Instance, geometry: Geometry): RoundTrip {
  if (geometry.metric === "EXPLICIT" && !geometry.symmetric) return doubledTrip(instance, geometry);
  return instance.path ? openTrip(instance, geometry) : closedTrip(instance, geometry);
}
