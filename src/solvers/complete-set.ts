import { InputError } from "../core/errors.js";
import { complete } from "../core/steps.js";
import type { Tour } from "../engine/engine.js";
import { survivingEdges } from "../exact/branch-and-cut.js";
import { isFixed } from "../instances/fixed-edges.js";
import { graphFromLists } from "../instances/graph.js";
import { costFunction, type Problem } from "../instances/problem.js";
import { BUILT_IN_SEARCHES } from "./built-in.js";
import type { Candidates } from "./candidates/sets.js";
import { whyNoProof } from "./exact.js";

/**
 * The edges that elimination by reduced costs leaves, nearest first. Every optimal tour lies within them and the fixed
 * edges. The hybrid's tour sets the length to beat, and a longer one would only leave more edges.
 */
export function completeSet(problem: Problem, seed: number): Candidates {
  const obstacle = whyNoProof(problem);
  if (obstacle) throw new InputError(`there is no complete set: ${obstacle}`);
  let best: Tour = new Int32Array(0);
  const onTour = (tour: Tour) => {
    best = tour;
  };
  complete(BUILT_IN_SEARCHES.hybrid.search(problem, { seed, stopWhenConverged: true, onTour }));
  const ends = complete(survivingEdges(problem, { best: () => best }));

  const lists = Array.from({ length: problem.size }, (): number[] => []);
  for (const [at, node] of ends.entries()) if (!isFixed(problem, node, ends[at ^ 1])) lists[node].push(ends[at ^ 1]);
  const cost = costFunction(problem);
  const graph = graphFromLists(lists.map((list, node) => list.sort((a, b) => cost(node, a) - cost(node, b))));
  return { graph: { ...graph, value: new Float64Array(0) }, penalty: new Float64Array(problem.size) };
}
