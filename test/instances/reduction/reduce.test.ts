import fc from "fast-check";
import { expect, test } from "vitest";
import { createEngine } from "../../../src/engine/create-engine.js";
import { asPath, fromMatrix, fromPoints } from "../../../src/index.js";
import { tourLength } from "../../../src/instances/distance.js";
import { tourCost } from "../../../src/instances/problem.js";
import { reduce } from "../../../src/instances/reduction/reduce.js";
import { exactTour } from "../../../src/solvers/search/strategy.js";

const orders = (items) =>
  items.length <= 1
    ? [items]
    : items.flatMap((first) => orders(items.filter((item) => item !== first)).map((rest) => [first, ...rest]));

const listOf = (item, size) => fc.array(item, { minLength: size, maxLength: size });
const instances = fc
  .tuple(fc.integer({ min: 1, max: 6 }), fc.constantFrom(1, 1e-7, 1e9, 1 / 3))
  .chain(([size, scale]) => {
    const value = fc.integer({ min: -2, max: 4 }).map((whole) => whole * scale);
    const angle = fc.integer({ min: -3, max: 3 }).map((whole) => 29.5 * whole);
    return fc.oneof(
      listOf(fc.tuple(value, value), size).map((points) => fromPoints(points)),
      listOf(fc.tuple(value, fc.constant(0)), size).map((points) => fromPoints(points)),
      listOf(fc.tuple(angle, angle), size).map((points) => fromPoints(points, { metric: "great-circle" })),
      listOf(listOf(value, size), size).map((rows) => fromMatrix(rows)),
      listOf(listOf(value, size), size).map((rows) =>
        fromMatrix(rows.map((row, a) => row.map((_, b) => rows[Math.min(a, b)][Math.max(a, b)]))),
      ),
    );
  });

test("the optimum of the reduced problem is the instance's, and its bounds hold", () => {
  fc.assert(
    fc.property(instances, fc.constantFrom("trip", "free", "start", "end", "both"), (cities, kind) => {
      const last = cities.dimension - 1;
      const ends = { free: {}, start: { start: last }, end: { end: 0 }, both: { start: last, end: 0 } }[kind];
      const instance = ends ? asPath(cities, ends) : cities;
      const fits = (tour) => tour[0] === (ends?.start ?? tour[0]) && tour[last] === (ends?.end ?? tour[last]);
      const lengths = orders(instance.ids)
        .filter(fits)
        .map((tour) => tourLength(instance, tour));
      const [best, tolerance] = [Math.min(...lengths), 1e-7 * Math.max(...lengths.map(Math.abs), 1e-12)];

      const { problem, toCities, leastLength } = reduce(instance);
      const nodes = exactTour(createEngine(problem));
      const tour = toCities(nodes);
      expect([tour.toSorted(), fits(tour)]).toEqual([instance.ids, true]);
      expect(tourLength(instance, tour)).toBeLessThanOrEqual(best + tolerance);
      if (last > 0) expect(leastLength(tourCost(problem, nodes))).toBeLessThanOrEqual(best + tolerance);
    }),
    { seed: 1, numRuns: 500 },
  );
});
