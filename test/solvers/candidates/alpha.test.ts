import { expect, test } from "vitest";
import { DisjointSets } from "../../../src/core/disjoint-sets.js";
import { Random } from "../../../src/core/random.js";
import { complete } from "../../../src/core/steps.js";
import { createEngine } from "../../../src/engine/create-engine.js";
import { OneTree } from "../../../src/engine/one-tree.js";
import { generate } from "../../../src/index.js";
import { isFixed } from "../../../src/instances/fixed-edges.js";
import { graphFromLists, hasArc } from "../../../src/instances/graph.js";
import { costFunction } from "../../../src/instances/problem.js";
import { reduce } from "../../../src/instances/reduction/reduce.js";
import { heldKarp, lowerBound, treeForRanking, USUAL_ASCENT } from "../../../src/solvers/candidates/held-karp.js";
import { buildCandidates } from "../../../src/solvers/candidates/sets.js";
import { arcsOf } from "../../support/engine.js";
import { bruteForce, forProblems, PROBLEM_KINDS, pointProblem } from "../../support/problems.js";

const boundOf = (problem) => complete(lowerBound(createEngine(problem)));

const allEdges = (size) => Array.from({ length: size }, (_, a) => Array.from({ length: a }, (_, b) => [a, b])).flat();

/** By Kruskal's algorithm: the length of the minimum 1-tree that has the fixed edges and `forced`, if there is one. */
function oneTreeLength(problem, penalty, forced) {
  const special = problem.size - 1;
  const cost = ([a, b]) => costFunction(problem)(a, b) + penalty[a] + penalty[b];
  const isFull = (node) => problem.fixed?.[2 * node + 1] >= 0;
  const isPossible = ([a, b]) => isFixed(problem, a, b) || !(isFull(a) || isFull(b));
  const edges = allEdges(problem.size)
    .filter(isPossible)
    .sort((p, q) => cost(p) - cost(q));
  const sets = new DisjointSets(problem.size);
  let atSpecial = 0;
  const take = ([a, b]) => (Math.max(a, b) === special ? atSpecial++ < 2 : sets.join(a, b));
  const required = [...edges.filter(([a, b]) => isFixed(problem, a, b)), ...(forced ? [forced] : [])];
  if (!required.every(take)) return undefined;
  const isRequired = ([a, b]) => required.some((edge) => edge.includes(a) && edge.includes(b));
  return [...required, ...edges.filter((edge) => !isRequired(edge) && take(edge))].reduce((sum, e) => sum + cost(e), 0);
}

test("α is the growth of the minimum 1-tree when it must hold the edge", () => {
  forProblems({ min: 5, max: 14, runs: 60 }, (problem, random) => {
    const { size } = problem;
    const penalty = new Float64Array(size).map(() => random.int(40) - 20);
    const least = oneTreeLength(problem, penalty);
    const engine = createEngine(problem);
    const expectTrue = (tree) => {
      expect(tree.value).toBe(least - 2 * penalty.reduce((sum, value) => sum + value));
      for (const [a, b, alpha] of arcsOf(complete(tree.alphaNearest(size)))) {
        expect(alpha).toBe(oneTreeLength(problem, penalty, [a, b]) - least);
      }
    };
    expectTrue(complete(OneTree.overAll(engine, penalty)));

    const nodes = [...penalty.keys()];
    expectTrue(OneTree.within(engine, graphFromLists(nodes.map((a) => nodes.filter((b) => b !== a))), penalty));
  });
});

test.each([{ rounds: 0 }, { length: 0.02 }, { step: 0.001 }])(
  "an ascent with %o ends lower than the usual one, and leaves the bound to that",
  (changes) => {
    const { problem } = reduce(generate("uniform-200-1"));
    const usual = complete(heldKarp(createEngine(problem)));
    const engine = createEngine(problem);
    const changed = complete(treeForRanking(engine, { ...USUAL_ASCENT, ...changes }));
    expect(changed.tree.value).toBeLessThan(0.99 * usual.bound);
    expect(changed.bound).toBeUndefined();
    expect(complete(treeForRanking(engine, { ...USUAL_ASCENT })).bound).toBe(usual.bound);
  },
);

test("the lower bound never exceeds the optimum", () => {
  forProblems({ min: 5, max: 11, runs: 150 }, (problem) => {
    expect(boundOf(problem)).toBeLessThanOrEqual(bruteForce(problem));
  });
});

test("the lower bound comes within 2% of the optimum on uniform points", () => {
  const problem = pointProblem(13, new Random(3));
  expect(boundOf(problem)).toBeGreaterThan(0.98 * bruteForce(problem));
});

test("the lower bound crosses the gaps between clusters", () => {
  // A 1-tree with no penalties crosses each of the two gaps once, and a tour twice.
  const problem = PROBLEM_KINDS.clusters(90, new Random(1));
  expect(boundOf(problem)).toBeGreaterThan(4 * 9900);
});

test("the 2-opt set has every edge both ways, and POPMUSIC's set depends on the seed alone", () => {
  const problem = pointProblem(200, new Random(1));
  const { graph } = buildCandidates(problem, "two-opt", 1, { tours: 20 });
  expect(arcsOf(graph).every(([a, b]) => hasArc(graph, b, a))).toBe(true);
  const popmusic = (seed) => buildCandidates(problem, "popmusic", seed, { tours: 5 }).graph.node;
  expect(popmusic(1)).toEqual(popmusic(1));
  expect(popmusic(1)).not.toEqual(popmusic(2));
});
