import { DisjointSets } from "../core/disjoint-sets.js";
import { arcPairs, type Graph } from "../instances/graph.js";
import { nearestAmong } from "../instances/neighbours.js";
import { costFunction, type Problem } from "../instances/problem.js";
import { fixedPairs } from "./fixed-edges.js";
import { readLinks } from "./links.js";

const NEIGHBOURS_OF_ENDS = 5;

/** The greedy matching tour: shortest edges first, in rounds among the ends of the paths built so far. */
export function greedyTour(problem: Problem, neighbours: Graph): Int32Array {
  const { size } = problem;
  const cost = costFunction(problem);
  const link = new Int32Array(2 * size);
  const degree = new Uint8Array(size);
  const paths = new DisjointSets(size);
  let edges = 0;
  const connect = (a: number, b: number) => {
    link[2 * a + degree[a]++] = b;
    link[2 * b + degree[b]++] = a;
    edges++;
  };
  const fixed = fixedPairs(problem);
  for (let index = 0; index < fixed.length; index += 2) {
    paths.join(fixed[index], fixed[index + 1]);
    connect(fixed[index], fixed[index + 1]);
  }

  let ends = new Int32Array(size).map((_, node) => node);
  for (let graph = neighbours; edges < size - 1; graph = nearestAmong(problem, ends, NEIGHBOURS_OF_ENDS)) {
    const pairs = arcPairs(graph);
    const lengths = new Float64Array(pairs.length / 2).map((_, arc) => cost(pairs[2 * arc], pairs[2 * arc + 1]));
    const arcs = new Int32Array(lengths.length).map((_, arc) => arc).sort((p, q) => lengths[p] - lengths[q]);
    for (const arc of arcs) {
      const a = pairs[2 * arc];
      const b = pairs[2 * arc + 1];
      if (degree[a] < 2 && degree[b] < 2 && lengths[arc] !== problem.forbiddenCost && paths.join(a, b)) connect(a, b);
    }
    ends = ends.filter((node) => degree[node] < 2);
  }
  ends = ends.filter((node) => degree[node] < 2);
  if (edges < size) connect(ends[0], ends[1]);
  return readLinks(link);
}
