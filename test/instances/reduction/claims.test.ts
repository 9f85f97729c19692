import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../../../src/core/random.js";
import { asPath, fromMatrix, fromPoints, readInstance, solve } from "../../../src/index.js";
import { tourLength } from "../../../src/instances/distance.js";
import { forbiddenLegs } from "../../../src/instances/forbidden.js";
import { tourCost } from "../../../src/instances/problem.js";
import { reduce } from "../../../src/instances/reduction/reduce.js";
import { MATRIX_KINDS, mirrored, tabulate } from "../../support/matrices.js";
import { optimumOf } from "../../support/optimum.js";

const fixture = (name) => fileURLToPath(new URL(`../../fixtures/inputs/${name}`, import.meta.url));
const among = (random, values) => values[random.int(values.length)];
const whole = (random) => 1 + random.int(100);
const beside = (ordinary, penalties) => (random) =>
  random.float() < 0.45 ? among(random, penalties) : ordinary(random);

/** Entries whose tours keep their order exactly, up to 16 stops. */
const EXACT = {
  "1e15 and inf": beside(whole, [1e15, Infinity]),
  "999999999 and inf": beside(whole, [999_999_999, Infinity]),
  "three penalties": beside(whole, [1e6, 1e9, 1e14]),
  "penalties of one size": beside(whole, [1e12, 2e12, 5e12]),
  "added penalties": (random) => whole(random) + among(random, [0, 1e13, 1e13]),
  "one offset": (random) => 1e14 + whole(random),
  rewards: beside(whole, [-1e13, 1e9]),
  "negative tenths": beside((random) => (whole(random) - 50) / 10, [1e12, Infinity]),
  thirds: beside((random) => whole(random) / 3, [Infinity]),
  "mostly forbidden": (random) => (random.float() < 0.3 ? whole(random) : among(random, [1e12, Infinity, Infinity])),
};
const ROUNDED = {
  floats: (random) => random.float(),
  "floats and penalties": beside((random) => random.float(), [1e9, 1e15, Infinity]),
  "floats of both signs": (random) => (random.float() - 0.5) * 1e-9,
  "floats of every size": (random) => 10 ** (30 * random.float() - 10),
  "whole numbers of every size": (random) => Math.round(10 ** (14 * random.float())),
  "unrelated penalties": (random) => (random.float() < 0.6 ? Math.round(1e14 * random.float()) : whole(random)),
};

function drawn(entry, size, isSymmetric, ends, seed) {
  const random = new Random(seed);
  const rows = tabulate(size, () => entry(random));
  const path = { trip: undefined, free: {}, start: { start: 1 }, both: { start: 1, end: 0 } }[ends];
  const cities = fromMatrix(isSymmetric ? mirrored(rows) : rows);
  return { instance: path ? asPath(cities, path) : cities, path, random };
}

const shapes = (sizes) => [sizes, fc.boolean(), fc.constantFrom("trip", "free", "start", "both"), fc.nat()];
const RUNS = Number(process.env.PROPERTY_RUNS ?? 25);

test.for(Object.entries({ ...EXACT, ...ROUNDED }))("solve claims only what is so: %s", async ([name, entry]) => {
  // The built-in programme takes 14 nodes, which are 7 stops of an asymmetric matrix.
  const property = fc.asyncProperty(...shapes(fc.constantFrom(2, 4, 6, 7, 9, 12, 15)), async (size, ...shape) => {
    const { instance, path } = drawn(entry, size, ...shape);
    const { matrix, symmetric } = instance.geometry;
    const optimum = optimumOf(
      tabulate(size, (a, b) => matrix[a * size + b]),
      path,
    );
    const { length, lowerBound = -Infinity, status } = await solve(instance, { solver: "hybrid" });
    const sumNoise = Number.isSafeInteger(length) && matrix.every(Number.isInteger) ? 0 : 1e-13;
    const margin = (share) => share * Math.abs(optimum) + 100 * sumNoise * Number(name in EXACT);
    const digits = name in EXACT || sumNoise === 0 ? sumNoise : 1e-7;
    expect(lowerBound).toBeLessThanOrEqual(optimum + margin(status === "optimal" ? digits : sumNoise));
    if (status === "optimal") expect(length).toBeLessThanOrEqual(optimum + margin(digits));
    if (name in EXACT && size <= (symmetric ? 12 : 6)) expect(status).toBe("optimal");
    expect(length).toBeLessThanOrEqual(optimum + margin(name in EXACT ? digits : 1e-3));
  });
  await fc.assert(property, { seed: 1, numRuns: RUNS });
});

test.for(Object.entries({ ...EXACT, ...ROUNDED }))("any tour's cost tells the truth about it: %s", ([, entry]) => {
  const property = fc.property(...shapes(fc.constantFrom(3, 8, 45, 150)), (size, isSymmetric, ends, seed) => {
    const { instance, random } = drawn(entry, size, isSymmetric, ends, seed);
    const { problem, toNodes, leastLength, costWithin, forbiddenFrom = Infinity } = reduce(instance);
    const tours = Array.from({ length: 8 }, () => {
      const cities = [1, ...random.permutation(size - 2).map((city) => city + 2), 0];
      return { cities, cost: tourCost(problem, toNodes(cities)), length: tourLength(instance, cities) };
    });
    for (const { cities, cost, length } of tours) {
      expect(Number.isInteger(cost) && cost >= 0 && cost <= 2 ** 44).toBe(true);
      expect(cost >= forbiddenFrom).toBe(forbiddenLegs(instance, cities).length > 0);
      const noise = 1e-12 * size * Math.max(Math.abs(length), Math.abs(instance.geometry.matrix[size]) % 1e6);
      for (const other of tours) {
        if (other.cost <= cost) expect(leastLength(other.cost)).toBeLessThanOrEqual(length + noise);
        if (cost <= costWithin(other.length)) expect(length).toBeLessThanOrEqual(other.length + noise);
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: RUNS });
});

test("a penalty of 1e15 beside inf leaves the optimum of 183", async () => {
  const solution = await solve(await readInstance(fixture("two-penalties.csv")));
  expect(solution).toMatchObject({ length: 183, lowerBound: 183, status: "optimal" });
});

test.for([100, 600])("among %i stops, a planted tour is found between two penalties and inf", async (size) => {
  const random = new Random(size);
  const entry = beside((random) => 2 + random.int(5000), [999_999_999, 1e15, Infinity]);
  const rows = tabulate(size, (a, b) => (b === (a + 1) % size ? 1 : entry(random)));
  expect(await solve(fromMatrix(rows))).toMatchObject({ length: size, status: "optimal" });
});

test("floats keep their digits beside forbidden legs", async () => {
  const random = new Random(1);
  const rows = MATRIX_KINDS.plane(100, random).map((row) => row.map((entry) => (entry > 5e5 ? Infinity : entry)));
  const { length } = await solve(fromMatrix(rows));
  const uneven = fromMatrix(mirrored(rows.map((row) => row.map((entry) => entry + random.float() / 1000))));
  expect((await solve(uneven)).length).toBeCloseTo(length, 0);
});

test("a proof on rounded whole numbers is not passed on", () => {
  const { instance } = drawn((random) => Math.round(1e14 * random.float()), 6, true, "trip", 1);
  const { problem, proves } = reduce(instance);
  const tour = [0, 1, 2, 3, 4, 5];
  expect(proves(tourCost(problem, tour), tourLength(instance, tour))).toBe(false);
});

test("exact points keep seven digits of a short tour, in clusters and on the globe", () => {
  const random = new Random(1);
  const points = Array.from({ length: 200 }, (_, city) => [random.float() / 1e4 + (city < 100), random.float() / 1e4]);
  for (const metric of [undefined, "great-circle"]) {
    const instance = fromPoints(points, { metric });
    const { problem, proves, leastLength } = reduce(instance);
    const [cost, length] = [tourCost(problem, instance.ids), tourLength(instance, instance.ids)];
    expect([proves(cost, length), leastLength(cost) <= length]).toEqual([true, true]);
  }
});

test.for([60, 0.25, 1 / 3, 0.1 * 3])("the bound rounds up to a common step of %f", async (step) => {
  const rows = MATRIX_KINDS.plane(60, new Random(1)).map((row) => row.map((entry) => step * Math.round(entry / 2e4)));
  const { lowerBound } = await solve(fromMatrix(rows));
  expect(lowerBound / step).toBeCloseTo(Math.round(lowerBound / step), 9);
});

test("1 − correlation is symmetric, with no warning and a small gap", async () => {
  const warnings = [];
  const instance = await readInstance(fixture("rounding-noise.csv"), { onWarning: (text) => warnings.push(text) });
  expect([instance.geometry.symmetric, warnings]).toEqual([true, []]);
  expect((await solve(asPath(instance, {}))).gap).toBeLessThan(0.02);
});

test("noise is told from differences that count", () => {
  const rows = MATRIX_KINDS.plane(20, new Random(1));
  const isSymmetric = (entry) => fromMatrix(tabulate(20, (a, b) => entry(rows[a][b], a < b))).geometry.symmetric;
  expect(isSymmetric((entry, isUpper) => (isUpper ? entry * 0.1 : entry / 10))).toBe(true);
  expect(isSymmetric((entry, isUpper) => (isUpper ? Math.fround(entry / 7) : entry / 7))).toBe(true);
  expect(isSymmetric((entry, isUpper) => 1e9 * entry + isUpper)).toBe(false);
  expect(isSymmetric((entry, isUpper) => 1e-20 * entry * (1 + isUpper / 1000))).toBe(false);
  expect(isSymmetric((entry, isUpper) => 1e9 + entry / 1e4 + isUpper * 10.5)).toBe(false);
});
