import fc from "fast-check";
import { Random } from "../../src/core/random.js";
import { isFixed } from "../../src/instances/fixed-edges.js";
import { costFunction, tourCost } from "../../src/instances/problem.js";

const coordinates = (count, extent, random) => Float64Array.from({ length: count }, () => random.int(extent));

export function pointProblem(size, random, { extent = 1000, metric = "EUC_2D" } = {}) {
  return {
    kind: "round-trip",
    size,
    geometry: { metric, x: coordinates(size, extent, random), y: coordinates(size, extent, random) },
  };
}

function withFixed(problem, pairs) {
  const fixed = new Int32Array(2 * problem.size).fill(-1);
  for (const [a, b] of pairs) {
    fixed[fixed[2 * a] < 0 ? 2 * a : 2 * a + 1] = b;
    fixed[fixed[2 * b] < 0 ? 2 * b : 2 * b + 1] = a;
  }
  return { ...problem, fixed };
}

/** A seeded problem of each kind that solvers must handle, of about this many nodes. */
export const PROBLEM_KINDS = {
  points: (size, random) => pointProblem(size, random),
  ties: (size, random) => pointProblem(size, random, { extent: 5, metric: "MAN_2D" }),
  huge: (size, random) => pointProblem(size, random, { extent: 2 ** 30 }),
  clusters(size, random) {
    const problem = pointProblem(size, random, { extent: 100 });
    for (let node = 0; node < size; node++) problem.geometry.x[node] += 10_000 * (node % 3);
    return problem;
  },
  matrix(size, random) {
    const matrix = new Float64Array(size * size);
    for (let a = 0; a < size; a++)
      for (let b = 0; b < a; b++) matrix[a * size + b] = matrix[b * size + a] = random.int(100);
    return { kind: "round-trip", size, geometry: { metric: "EXPLICIT", size, matrix, symmetric: true } };
  },
  fixed(size, random) {
    const order = random.permutation(size);
    const pairs = Array.from({ length: size - 1 }, (_, index) => [order[index], order[index + 1]]);
    return withFixed(
      pointProblem(size, random),
      pairs.filter(() => random.float() < 0.3),
    );
  },
  path: (size, random) =>
    withFixed({ ...pointProblem(size - 1, random), kind: "path", size, depot: size - 1 }, [[0, size - 1]]),
  asymmetric(size, random) {
    const cities = Math.ceil(size / 2);
    const geometry = {
      metric: "EXPLICIT",
      size: cities,
      matrix: coordinates(cities ** 2, 100, random),
      symmetric: false,
    };
    const twins = Array.from({ length: cities }, (_, city) => [city, cities + city]);
    return withFixed({ kind: "asymmetric", size: 2 * cities, geometry, forbiddenCost: 200 * cities }, twins);
  },
};

/** Checks a property on seeded problems of every kind. */
export function forProblems({ min, max, runs }, property) {
  const kinds = fc.constantFrom(...Object.keys(PROBLEM_KINDS));
  fc.assert(
    fc.property(kinds, fc.integer({ min, max }), fc.nat(), (kind, size, seed) => {
      const random = new Random(seed);
      property(PROBLEM_KINDS[kind](size, random), random);
    }),
    { seed: 1, numRuns: runs },
  );
}

/** The optimal cost, by trying every tour that could still beat the best. */
export function bruteForce(problem) {
  const { size, fixed } = problem;
  const cost = costFunction(problem);
  const nodes = Array.from({ length: size }, (_, node) => node);
  const cheapest = nodes.map((a) =>
    nodes
      .filter((b) => b !== a)
      .map((b) => cost(a, b))
      .sort((p, q) => p - q),
  );
  const share = cheapest.map(([first, second]) => (first + (second ?? first)) / 2);
  const keeps = (node, before, after) => [0, 1].every((slot) => [-1, before, after].includes(fixed[2 * node + slot]));
  const byDistance = nodes.map((a) => nodes.toSorted((p, q) => cost(a, p) - cost(a, q)));
  const tour = [0];
  let best = size < 3 ? tourCost(problem, nodes) : Number.POSITIVE_INFINITY;
  const shortest = new Map();
  const visit = (length, rest, visited) => {
    const last = tour.at(-1);
    // Paths over the same nodes, with the same fixed edges at their ends, have the same completions.
    const state = 4 * (visited * size + last) + 2 * isFixed(problem, 0, tour[1]) + isFixed(problem, last, tour.at(-2));
    if (shortest.get(state) <= length) return;
    shortest.set(state, length);
    if (tour.length === size) {
      if (!fixed || (keeps(last, tour.at(-2), 0) && keeps(0, last, tour[1])))
        best = Math.min(best, length + cost(last, 0));
      return;
    }
    for (const next of byDistance[last]) {
      if ((visited >> next) & 1 || cost(last, next) === problem.forbiddenCost) continue;
      if (fixed && last !== 0 && !keeps(last, tour.at(-2), next)) continue;
      if (!isFixed(problem, last, next) && length + cost(last, next) + rest - share[next] >= best) continue;
      tour.push(next);
      visit(length + cost(last, next), rest - share[next], visited | (1 << next));
      tour.pop();
    }
  };
  if (size >= 3)
    visit(
      0,
      share.slice(1).reduce((sum, value) => sum + value),
      1,
    );
  return best;
}
