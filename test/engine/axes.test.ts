import { expect, test } from "vitest";
import { Random } from "../../src/core/random.js";
import { createEngine } from "../../src/engine/create-engine.js";
import { computeFeatures, fromPoints } from "../../src/index.js";
import { tourCost } from "../../src/instances/problem.js";
import { reduce } from "../../src/instances/reduction/reduce.js";
import { arcsOf } from "../support/engine.js";

const SHAPES = {
  plane: (random) => [random.float(), random.float(), 0],
  "tilted plane": (random, _, across = random.float()) => [across, random.float(), across],
  cube: (random) => [random.float(), random.float(), random.float()],
  "four lines": (random, city) => [city & 1, (city >> 1) & 1, 10 * random.float()],
  "plane and a far point": (random, city) => [random.float(), random.float(), city === 0 ? 1e4 : 0],
};

/** The same points with each axis in each place. */
function turns(shape, size) {
  const random = new Random(1);
  const points = Array.from({ length: size }, (_, city) => SHAPES[shape](random, city));
  return [0, 1, 2].map((turn) => fromPoints(points.map((point) => point.map((_, axis) => point[(axis + turn) % 3]))));
}

test.for(Object.keys(SHAPES))("first tours are short whichever way the points are turned: %s", (shape) => {
  for (const instance of turns(shape, 8000)) {
    const { problem } = reduce(instance);
    const engine = createEngine(problem);
    const greedy = tourCost(problem, engine.greedyTour());
    expect(tourCost(problem, engine.spaceFillingTour())).toBeLessThan(4 * greedy);
    expect(tourCost(problem, engine.boruvkaTour(false))).toBeLessThan(1.4 * greedy);
  }
});

test("surroundings lead from each of four lines to both beside it", () => {
  for (const instance of turns("four lines", 2000)) {
    const arcs = arcsOf(createEngine(reduce(instance).problem).surroundings());
    for (const beside of [1, 2]) expect(arcs.filter(([a, b]) => (a ^ b) % 4 === beside).length).toBeGreaterThan(1900);
  }
});

test("a plane has the same features whichever axis is level", () => {
  const [x, y] = [new Random(1), new Random(2)].map((random) => Array.from({ length: 300 }, () => random.float()));
  const featuresOf = (point) => computeFeatures(fromPoints(x.map((_, city) => point(x[city], y[city])))).values;
  const flat = featuresOf((a, b) => [a, b]);
  expect(flat["hull.area"]).toBeGreaterThan(0.9);
  expect(featuresOf((a, b) => [a, 7, b])).toEqual(flat);
  expect(featuresOf((a, b) => [0, a, b])).toEqual(flat);
});

test("points on a line through space are put in order at once", () => {
  const { problem } = reduce(fromPoints([3, 1, 4, 5, 9, 2, 6].map((along) => [1, 2 * along, -along])));
  expect(problem.fixed.filter((node) => node < 0)).toHaveLength(2);
});
