import { type SpanningTree, spanningTree } from "../candidates/spanning-tree.js";
import { Random } from "../core/random.js";
import type { Distance } from "../instances/distance.js";
import { type Graph, tourPairs, unionGraph } from "../instances/graph.js";
import type { Instance } from "../instances/instance.js";
import { nearestNeighbours } from "../instances/neighbours.js";
import { costFunction, type Problem } from "../instances/problem.js";
import { allCities, type Layout, layOut } from "./layout.js";
import { quickTours } from "./quick-tours.js";
import { samplePairs, sum, tabulate } from "./statistics.js";

const NEIGHBOURS = 8;
const TOURS = 6;
const PATCH_CITIES = 1250;
/** A matrix has a lower limit and fewer patches because its neighbour search is quadratic. */
const SAMPLING = { points: { above: 5000, patches: 4 }, matrix: { above: PATCH_CITIES, patches: 1 } };

function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => {
    value ??= compute();
    return value;
  };
}

/** Cities whose local structure is measured, with the work that groups share. Each part is done when first needed. */
export interface Patch {
  size: number;
  problem: Problem;
  cost: Distance;
  /** Each city's index in the instance. */
  source: Int32Array;
  /** The mean distance over √size: the order of a step between neighbours if the cities were evenly spread. */
  spacing(): number;
  neighbours(): Graph;
  tree(): SpanningTree;
  tours(): Int32Array[];
  /** Every edge of the tours, both ways, with the number of tours that have it. */
  tourEdges(): Graph & { count: Int32Array };
}

function createPatch(layout: Layout, members: Int32Array): Patch {
  const problem = layout.problemOn(members);
  const { size } = problem;
  const cost = costFunction(problem);
  const neighbours = once(() => nearestNeighbours(problem, NEIGHBOURS));
  const tours = once(() => quickTours(problem, neighbours(), TOURS, new Random(1)));
  return {
    size,
    problem,
    cost,
    source: members.map((city) => layout.source[city]),
    spacing: once(() => {
      const distances = samplePairs(size, 1000, cost);
      return sum(distances) / distances.length / Math.sqrt(size);
    }),
    neighbours,
    tree: once(() => spanningTree(problem, neighbours())),
    tours,
    tourEdges: once(() => unionGraph(size, tours().map(tourPairs))),
  };
}

function citiesAround({ size, distance }: Layout, centre: number): Int32Array {
  const keys = tabulate(size, (city) => distance(centre, city) * size + city).sort();
  return Int32Array.from(keys.subarray(0, PATCH_CITIES), (key) => key % size).sort();
}

/** A large instance is sampled in patches, because thinning it out would destroy its grids, lines and ties. */
function choosePatches(layout: Layout): Patch[] {
  const { above, patches } = layout.points ? SAMPLING.points : SAMPLING.matrix;
  if (layout.size <= above) return [createPatch(layout, allCities(layout.size))];
  return Array.from({ length: patches }, (_, patch) =>
    createPatch(layout, citiesAround(layout, Math.floor(((patch + 0.5) / patches) * layout.size))),
  );
}

/** What a feature group measures. */
export interface Survey {
  instance: Instance;
  layout(): Layout;
  patches(): Patch[];
}

export function createSurvey(instance: Instance): Survey {
  const layout = once(() => layOut(instance.geometry));
  return { instance, layout, patches: once(() => choosePatches(layout())) };
}
