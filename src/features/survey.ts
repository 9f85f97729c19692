import { calculator } from "../engine/calculator.js";
import { createEngine } from "../engine/create-engine.js";
import { EdgePool } from "../engine/edge-pool.js";
import type { Engine, Tour } from "../engine/engine.js";
import { measuresOf } from "../engine/measures.js";
import type { SpanningTree, ValuedGraph } from "../engine/memory.js";
import type { Distance } from "../instances/distance.js";
import type { Graph } from "../instances/graph.js";
import type { Instance } from "../instances/instance.js";
import { costFunction, type Problem } from "../instances/problem.js";
import { type ArcSample, sampleArcs } from "./arc-sample.js";
import { allCities, type Layout, layOut } from "./layout.js";
import { type Lazy, once } from "./lazy.js";
import { sum, tabulate } from "./statistics.js";

const NEIGHBOURS = 8;
const TOURS = 6;
/** The chance that a quick tour's walk passes over an open neighbour. */
const NOISE = 0.05;
const PATCH_CITIES = 1250;
/** A matrix has a lower limit and fewer patches because its neighbour search is quadratic. */
const SAMPLING = { points: { above: 5000, patches: 4 }, matrix: { above: PATCH_CITIES, patches: 1 } };

/** Cities whose local structure is measured, with the work that groups share. Each part is done when first needed. */
export interface Patch {
  size: number;
  problem: Problem;
  engine: Lazy<Engine>;
  cost: Distance;
  /** Each city's index in the instance. */
  source: Int32Array;
  /** The mean distance over √size: the order of a step between neighbours if the cities were evenly spread. */
  spacing(): number;
  neighbours: Lazy<Graph>;
  /** Each city's distance to its nearest neighbour (rank 0), its second nearest, and so on. */
  toNeighbour(rank: number): Float64Array;
  /** The neighbours' graph, made undirected and connected. */
  connected(): Graph;
  tree: Lazy<SpanningTree>;
  /** Independent, fairly good tours: randomised nearest-neighbour walks, improved by 2-opt moves and moves of one city. */
  tours: Lazy<Tour[]>;
  /** Every edge of the tours, both ways, with the number of tours that have it and its length. */
  tourEdges(): ValuedGraph & { length: Float64Array };
}

function createPatch(layout: Layout, members: Int32Array): Patch {
  const problem = layout.problemOn(members);
  const { size } = problem;
  const cost = costFunction(problem);
  const engine = once(() => createEngine(problem));
  const measures = () => measuresOf(engine());
  const neighbours = once(() => engine().nearestNeighbours(NEIGHBOURS));
  const connected = once(() => measures().connect(neighbours()));
  const tours = once(() => Array.from({ length: TOURS }, () => measures().quickTour(neighbours(), NOISE)));
  return {
    size,
    problem,
    engine,
    cost,
    source: size === layout.size ? layout.source : members.map((city) => layout.source[city]),
    spacing: once(() => {
      const distances = measures().pairCosts(calculator().samplePairs(size, 1000));
      return sum(distances) / distances.length / Math.sqrt(size);
    }),
    neighbours,
    toNeighbour: (rank) => measures().costsToRank(neighbours(), rank),
    connected,
    tree: once(() => measures().spanningTree(connected())),
    tours,
    tourEdges: once(() => {
      const edges = new EdgePool(engine(), tours()).edges();
      return { ...edges, length: measures().arcCosts(edges) };
    }),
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
  patches: Lazy<Patch[]>;
  /** Only a matrix has these. */
  arcs?: Lazy<ArcSample>;
}

export function createSurvey(instance: Instance): Survey {
  const layout = once(() => layOut(instance.geometry));
  const { geometry } = instance;
  const arcs = geometry.metric === "EXPLICIT" ? once(() => sampleArcs(geometry, layout())) : undefined;
  return { instance, layout, patches: once(() => choosePatches(layout())), arcs };
}
