import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Random } from "../../src/core/random.js";
import { computeFeatures } from "../../src/features/compute.js";
import { FEATURE_GROUPS, FEATURE_NAMES } from "../../src/features/groups.js";
import { featureTable } from "../../src/features/table.js";
import { generateInstance } from "../../src/instances/generators/generate.js";
import { GENERATORS } from "../../src/instances/generators/recipe.js";
import { gapBetween, matrixInstance, pointInstance, randomPoints } from "./support.js";

const valuesOf = (instance, groups) => computeFeatures(instance, { groups }).values;
const missingIn = (instance) =>
  FEATURE_NAMES.filter(
    (
      (values) => (name) =>
        values[name] === null
    )(valuesOf(instance)),
  );
const pointsOf = (recipe) => {
  const { x, y } = generateInstance(recipe).geometry;
  return Array.from(x, (value, city) => [value, y[city]]);
};
const shuffled = (items, seed) => Array.from(new Random(seed).permutation(items.length), (index) => items[index]);

describe("invariance", () => {
  const pointSets = fc
    .record({
      generator: fc.constantFrom(...Object.keys(GENERATORS).filter((name) => name !== "roads")),
      size: fc.integer({ min: 1, max: 200 }),
      seed: fc.nat(),
    })
    .map(pointsOf);

  test("points: translation, scale and order change nothing", () => {
    const shift = fc.integer({ min: -1e7, max: 1e7 });
    const scale = fc.constantFrom(1e-7, 0.3, 1, 17, 1e7);
    const property = fc.property(pointSets, shift, shift, scale, fc.nat(), (points, right, up, factor, seed) => {
      const moved = shuffled(points, seed).map(([x, y]) => [(x + right) * factor, (y + up) * factor]);
      expect(valuesOf(pointInstance(moved))).toEqual(valuesOf(pointInstance(points)));
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test("matrices: scale and order change nothing", () => {
    const property = fc.property(fc.integer({ min: 3, max: 80 }), fc.nat(), fc.boolean(), (size, seed, symmetric) => {
      const asMatrix = (points, factor) => {
        const uphill = (a, b) => (symmetric ? 0 : Math.max(0, points[b][1] - points[a][1]));
        return matrixInstance(size, (a, b) => factor * (gapBetween(points[a], points[b]) + uphill(a, b)), symmetric);
      };
      const points = randomPoints(size, seed);
      expect(valuesOf(asMatrix(shuffled(points, seed), 1e-5))).toEqual(valuesOf(asMatrix(points, 1)));
    });
    fc.assert(property, { seed: 2, numRuns: 40 });
  });

  test("a sampled instance is invariant too, and keeps its lattice", () => {
    const points = Array.from({ length: 8100 }, (_, city) => [city % 90, Math.floor(city / 90)]);
    const values = valuesOf(pointInstance(points));
    expect(valuesOf(pointInstance(shuffled(points, 1).map(([x, y]) => [3 * x + 5, 3 * y])))).toEqual(values);
    expect(values["ties.commonestShare"]).toBe(1);
    expect(values["hull.boundaryShare"]).toBeCloseTo(356 / 8100, 6);
  });

  test("doubling every point changes only the size group", () => {
    const points = randomPoints(50, 1);
    const expected = { ...valuesOf(pointInstance(points)), "size.cities": 100, "size.duplicateShare": 0.5 };
    expect(valuesOf(pointInstance([...points, ...points]))).toEqual(expected);
  });
});

describe("any instance", () => {
  const expectComplete = (instance) => {
    const values = valuesOf(instance);
    expect(Object.keys(values)).toEqual(FEATURE_NAMES);
    expect(Object.values(values).filter((value) => value !== null && !Number.isFinite(value))).toEqual([]);
    expect(values["size.cities"]).toBe(instance.dimension);
  };

  test("crowded points under every metric give a number or null for every feature", () => {
    const cell = fc.integer({ min: -2, max: 2 });
    const flat = ["EUC_2D", "CEIL_2D", "ATT", "MAN_2D", "MAX_2D", "GEO", "GREAT_CIRCLE", "EUCLIDEAN"];
    const solid = ["EUC_3D", "MAN_3D", "MAX_3D", "XRAY1", "XRAY2", "EUCLIDEAN"];
    const points = fc.array(fc.tuple(cell, cell, cell), { minLength: 1, maxLength: 30 });
    const property = fc.property(
      points,
      fc.constantFrom(...flat),
      fc.constantFrom(...solid),
      (xyz, inPlane, inSpace) => {
        expectComplete(pointInstance(xyz, inSpace));
        const xy = xyz.map((point) => point.slice(0, 2));
        expectComplete(pointInstance(xy, inPlane));
      },
    );
    fc.assert(property, { seed: 3, numRuns: 150 });
  });

  test("so do matrices with zero, negative and huge entries", () => {
    const entries = fc.array(fc.constantFrom(0, 0, 1, 2.5, -3, 1e15), { minLength: 1, maxLength: 40 });
    const property = fc.property(fc.integer({ min: 1, max: 25 }), entries, (size, cells) => {
      expectComplete(matrixInstance(size, (a, b) => cells[(a * size + b) % cells.length], false));
    });
    fc.assert(property, { seed: 4, numRuns: 150 });
  });

  test("a feature is missing only where it cannot apply", () => {
    const points = randomPoints(1300, 1, 60);
    const few = points.slice(0, 40);
    const ofMatrices = FEATURE_NAMES.filter((name) => /^(arcs|triangles|assignment|routes)/.test(name));
    expect(missingIn(pointInstance(few))).toEqual(ofMatrices);
    expect(missingIn(pointInstance(few.map(([x]) => [x, 7])))).toEqual(ofMatrices);
    const planar = FEATURE_NAMES.filter((name) => /^(box|hull|ties\.(aligned|line))/.test(name));
    expect(missingIn(pointInstance(few, "GEO"))).toEqual([...planar, ...ofMatrices]);
    const matrix = matrixInstance(points.length, (a, b) => gapBetween(points[a], points[b]));
    expect(missingIn(matrix)).toEqual(FEATURE_NAMES.filter((name) => planar.includes(name) || /^centroid/.test(name)));
    expect(missingIn(pointInstance(Array(9).fill([1, 1])))).toEqual(
      FEATURE_NAMES.filter((name) => !/^size/.test(name)),
    );
  });

  test("paths, fixed edges and asymmetry show in the size group", () => {
    const path = pointInstance(randomPoints(10, 1), "EUC_2D", { path: { start: 0 }, fixedEdges: [[1, 2]] });
    expect(valuesOf(path)).toMatchObject({ "size.openPath": 1, "size.fixedShare": 0.1, "size.asymmetry": 0 });
    expect(valuesOf(matrixInstance(6, (a, b) => (a < b ? 3 : 1), false))["size.asymmetry"]).toBe(0.5);
  });
});

describe("groups", () => {
  const instance = generateInstance({ generator: "clustered", size: 120, seed: 1 });

  test.each(FEATURE_GROUPS)("$name alone gives the same values, after the groups it requires", ({ name, requires }) => {
    const { values, seconds } = computeFeatures(instance, { groups: [name] });
    expect(valuesOf(instance)).toMatchObject(values);
    expect(Object.keys(seconds)).toEqual(expect.arrayContaining(requires));
    expect(Object.keys(seconds).at(-1)).toBe(name);
  });

  test("an unknown group is refused", () => {
    expect(() => valuesOf(instance, ["colour"])).toThrow(/unknown feature group "colour": choose from size, /);
  });

  test("stopping leaves the remaining groups out", () => {
    let polls = 0;
    const features = computeFeatures(instance, { shouldStop: () => ++polls > 1 });
    expect(featureTable(new Map([["one", features]]))[0]).toEqual([
      "instance",
      ...FEATURE_NAMES.filter((name) => name.startsWith("size.")),
      "seconds.size",
    ]);
  });
});
