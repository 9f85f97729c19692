import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { computeFeatures } from "../../../src/features/compute.js";
import { readInstance } from "../../../src/formats/instance-file.js";
import { generate } from "../../../src/instances/generators/generate.js";
import { needSharedData, sharedData } from "../../support/shared.js";

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

test("a recipe of roads keeps its meaning, with or without mutations", () => {
  const digest = createHash("sha256");
  for (const recipe of ["roads-1-1", "roads-60-1", "roads-200-2+explosion-7"])
    digest.update(generate(recipe).geometry.matrix.join());
  expect(digest.digest("hex").slice(0, 16)).toMatchInlineSnapshot(`"378b171cea0fb058"`);
});

test("driving times are whole, asymmetric, and seldom shortened by a detour", () => {
  const { matrix, size, symmetric } = generate("roads-80-3").geometry;
  expect(symmetric).toBe(false);
  expect(matrix.every((seconds) => Number.isInteger(seconds) && seconds >= 0 && seconds < 20_000)).toBe(true);
  const detours = matrix.filter((seconds, at) => {
    const [from, to] = [Math.floor(at / size), at % size];
    return Array.from({ length: size }).some((_, via) => matrix[from * size + via] + matrix[via * size + to] < seconds);
  });
  expect(detours.length).toBeLessThan(0.01 * matrix.length);
});

test("a matrix of roads has the limit of any matrix", () => {
  expect(() => generate("roads-6001-1")).toThrow(/1 to 6000 cities/);
});

test("a typical generated matrix lies within the range of the real ones", async (context) => {
  needSharedData(context);
  const measure = (instance) => computeFeatures(instance, { groups: ["distances", "tree", "tours"] }).values;
  const files = readdirSync(sharedData("roads")).map((file) => sharedData("roads", file));
  const real = (await Promise.all(files.map((file) => readInstance(file)))).map(measure);
  const ours = Array.from({ length: 9 }, (_, seed) => measure(generate(`roads-260-${seed}`)));
  const features = [
    ...["size.asymmetry", "distances.variation", "distances.skew", "neighbours.mean", "neighbours.variation"],
    ...["tree.variation", "tree.leafShare", "tours.overTree"],
  ];
  for (const feature of features) {
    const range = real.map((values) => values[feature]);
    const typical = median(ours.map((values) => values[feature]));
    expect.soft(typical, feature).toBeGreaterThan(Math.min(...range));
    expect.soft(typical, feature).toBeLessThan(Math.max(...range));
  }
});
