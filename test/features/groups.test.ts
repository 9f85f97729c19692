import fc from "fast-check";
import { expect, test } from "vitest";
import { calculator } from "../../src/engine/calculator.js";
import { createEngine } from "../../src/engine/create-engine.js";
import { measuresOf } from "../../src/engine/measures.js";
import { computeFeatures } from "../../src/features/compute.js";
import { createSurvey } from "../../src/features/survey.js";
import { graphFromLists } from "../../src/instances/graph.js";
import { tourCost } from "../../src/instances/problem.js";
import { isValidTour } from "../../src/instances/valid-tour.js";
import { gapBetween, pointInstance, randomPoints } from "./support.js";

function expectValues(points, expected) {
  const { values } = computeFeatures(pointInstance(points));
  const close = Object.entries(expected).map(([name, value]) => [name, expect.closeTo(value, 4)]);
  expect(values).toMatchObject(Object.fromEntries(close));
}

const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const variation = (values) => Math.sqrt(mean(values.map((value) => (value / mean(values) - 1) ** 2)));

test("a 10 × 5 lattice", () => {
  expectValues(
    Array.from({ length: 50 }, (_, city) => [city % 10, Math.floor(city / 10)]),
    {
      "box.aspect": 4 / 9,
      "box.borderShare": 26 / 50,
      "centroid.offset": 0,
      "hull.corners": 4,
      "hull.area": 1,
      "hull.boundaryShare": 26 / 50,
      "hull.roundness": (4 * Math.PI * 36) / 26 ** 2,
      "hull.longestEdge": 9 / 26,
      "neighbours.variation": 0,
      "ties.nearestShare": 1,
      "ties.alignedShare": 1,
      "ties.lineShare": 0.1,
      "tree.longest": 1,
      "clusters.fineCount": 1,
    },
  );
});

test("a circle, on which every tour agrees", () => {
  expectValues(
    Array.from({ length: 40 }, (_, city) => [Math.cos((city * Math.PI) / 20), Math.sin((city * Math.PI) / 20)]),
    {
      "centroid.variation": 0,
      "hull.corners": 40,
      "angles.mean": 38 / 40,
      "tree.leafShare": 2 / 40,
      "tree.greatestDepth": 39 / Math.sqrt(40),
      "tree.meanDepth": 41 / 3 / Math.sqrt(40),
      "tours.overTree": 40 / 39,
      "diversity.edgesPerCity": 1,
      "diversity.entropy": 0,
      "diversity.overlap": 1,
      "coverage.alphaWeight": 0,
    },
  );
});

test("two far clusters, whose bridges are not among the nearest neighbours", () => {
  const points = [...randomPoints(30, 1, 1), ...randomPoints(20, 2, 1).map(([x, y]) => [x + 500, y])];
  expectValues(points, {
    "distances.modes": 2,
    "components.weak5PerCity": 2 / 50,
    "components.strong8Largest": 0.6,
    "clusters.coarseCount": 2,
    "clusters.coarseEntropy": -0.6 * Math.log(0.6) - 0.4 * Math.log(0.4),
    "coverage.nearestLong": 1,
  });
});

test("distances, neighbours and the tree agree with all-pairs computation", () => {
  for (const size of [25, 26]) {
    const points = randomPoints(size, size);
    const pairs = points.flatMap((a, index) => points.slice(index + 1).map((b) => gapBetween(a, b)));
    const nearest = points.map((a) => Math.min(...points.filter((b) => b !== a).map((b) => gapBetween(a, b))));
    const joined = new Set([points[0]]);
    const treeEdges = [];
    while (joined.size < size) {
      const offers = points.filter((b) => !joined.has(b)).flatMap((b) => [...joined].map((a) => [gapBetween(a, b), b]));
      const [length, city] = offers.sort((p, q) => p[0] - q[0])[0];
      treeEdges.push(length);
      joined.add(city);
    }
    expectValues(points, {
      "distances.variation": variation(pairs),
      "neighbours.mean": (mean(nearest) * Math.sqrt(size)) / mean(pairs),
      "neighbours.variation": variation(nearest),
      "tree.mean": (mean(treeEdges) * Math.sqrt(size)) / mean(pairs),
      "tree.variation": variation(treeEdges),
    });
  }
});

test("the diversity proxies agree with sets of edges", () => {
  const points = randomPoints(150, 3);
  const tours = createSurvey(pointInstance(points)).patches()[0].tours();
  const edgeLists = tours.map((tour) => Array.from(tour, (city, index) => [city, tour.at(index - 1)].sort().join()));
  const union = [...new Set(edgeLists.flat())];
  const shares = union.map((edge) => edgeLists.filter((list) => list.includes(edge)).length / tours.length);
  const halves = [edgeLists.slice(0, tours.length / 2).flat(), edgeLists.slice(tours.length / 2).flat()];
  expectValues(points, {
    "diversity.edgesPerCity": union.length / 150,
    "diversity.backboneShare": shares.filter((share) => share === 1).length / 150,
    "diversity.entropy": shares.reduce((total, share) => total - share * Math.log(share), 0) / 150,
    "diversity.overlap": union.filter((edge) => halves.every((half) => half.includes(edge))).length / union.length,
  });
});

test("strong components are the classes of mutual reachability", () => {
  const graphs = fc
    .integer({ min: 1, max: 14 })
    .chain((size) => fc.array(fc.array(fc.nat(size - 1), { maxLength: 3 }), { minLength: size, maxLength: size }));
  const property = fc.property(graphs, (lists) => {
    const reach = lists.map((_, from) => {
      const seen = new Set([from]);
      for (const a of seen) for (const b of lists[a].slice(0, 2)) seen.add(b);
      return seen;
    });
    const classes = new Set(reach.map((seen, a) => [...seen].filter((b) => reach[b].has(a)).sort()).map(String));
    const sizes = [...classes].map((members) => members.split(",").length);
    expect([...calculator().strongComponents(graphFromLists(lists), 2)].sort()).toEqual(sizes.sort());
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("quick tours are valid, differ, and come within 10% of the expected optimum of uniform points", () => {
  const size = 1000;
  const problem = { size, geometry: pointInstance(randomPoints(size, 1, 1e6), "EUC_2D").geometry };
  const engine = createEngine(problem);
  const tours = Array.from({ length: 4 }, () => measuresOf(engine).quickTour(engine.nearestNeighbours(8), 0.05));
  const lengths = tours.map((tour) => tourCost(problem, tour));
  expect(tours.every((tour) => isValidTour(problem, tour))).toBe(true);
  expect(new Set(lengths).size).toBe(4);
  expect(Math.max(...lengths)).toBeLessThan(1.1 * 0.7124 * 1e6 * Math.sqrt(size) * (1 + 0.6 / Math.sqrt(size)));
});
