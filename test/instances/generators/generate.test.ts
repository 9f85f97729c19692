import { createHash } from "node:crypto";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { computeFeatures } from "../../../src/features/compute.js";
import { familyName, generateInstance } from "../../../src/instances/generators/generate.js";
import { MUTATION_NAMES } from "../../../src/instances/generators/mutations.js";
import { formatRecipe, GENERATORS, parseRecipe } from "../../../src/instances/generators/recipe.js";

const OF_POINTS = Object.keys(GENERATORS).filter((name) => name !== "roads");

const recipes = fc.record({
  generator: fc.constantFrom(...OF_POINTS),
  size: fc.integer({ min: 1, max: 300 }),
  seed: fc.maxSafeNat().map((seed) => seed % 1e15),
  mutations: fc.array(fc.record({ operator: fc.constantFrom(...MUTATION_NAMES), seed: fc.nat() }), { maxLength: 6 }),
});

const placesOf = ({ geometry: { x, y } }) => Array.from(x, (value, city) => `${value} ${y[city]}`);

test("every recipe gives distinct whole points in the square, and the same ones after a trip through text", () => {
  const property = fc.property(recipes, (recipe) => {
    const instance = generateInstance(recipe);
    const { x, y } = instance.geometry;
    expect(new Set(placesOf(instance)).size).toBe(recipe.size);
    expect([...x, ...y].every((value) => Number.isInteger(value) && value >= 0 && value <= 1e6)).toBe(true);
    expect(generateInstance(parseRecipe(formatRecipe(recipe)))).toEqual(instance);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("recipes keep their meaning, because manifests hold nothing else", () => {
  const digest = createHash("sha256");
  const mutations = MUTATION_NAMES.map((operator, seed) => ({ operator, seed }));
  for (const generator of OF_POINTS) {
    for (const seed of [1, 2, 3]) {
      digest.update(placesOf(generateInstance({ generator, size: 200, seed })).join());
      digest.update(placesOf(generateInstance({ generator, size: 200, seed, mutations })).join());
    }
  }
  expect(digest.digest("hex").slice(0, 16)).toMatchInlineSnapshot(`"515129546c45c361"`);
});

test("other seeds and sizes share no cities, and mutants share a family but not a name", () => {
  const recipe = { generator: "uniform", size: 100, seed: 1 };
  const all = [recipe, { ...recipe, seed: 2 }, { ...recipe, size: 101 }].map(generateInstance).flatMap(placesOf);
  expect(new Set(all).size).toBe(301);
  const mutants = [1, 2].map((seed) => ({ ...recipe, mutations: [{ operator: "grid", seed }] }));
  expect(mutants.map(familyName)).toEqual(["uniform-100-1", "uniform-100-1"]);
  expect(generateInstance(mutants[0]).name).not.toBe(generateInstance(mutants[1]).name);
});

test("each generator has the structure that it is named for", () => {
  const mean = (generator, feature) =>
    [1, 2, 3, 4, 5, 6]
      .map((seed) => computeFeatures(generateInstance({ generator, size: 400, seed }), { groups: ["box", "ties"] }))
      .reduce((total, { values }) => total + values[feature] / 6, 0);
  expect(mean("clustered", "box.evenness")).toBeLessThan(mean("morphed", "box.evenness") - 0.2);
  expect(mean("morphed", "box.evenness")).toBeLessThan(mean("uniform", "box.evenness") - 0.05);
  expect(mean("uniform", "ties.nearestShare")).toBeLessThan(0.01);
  expect(mean("grid", "ties.nearestShare")).toBeGreaterThan(0.3);
  expect(mean("circuit", "ties.alignedShare")).toBeGreaterThan(0.7);
  expect(mean("circuit", "box.emptyShare")).toBeGreaterThan(mean("grid", "box.emptyShare") + 0.1);
});

describe("a mutation", () => {
  const recipe = { generator: "uniform", size: 1000, seed: 1 };
  const parent = generateInstance(recipe);
  const mutants = (operator) =>
    [1, 2, 3, 4, 5, 6, 7, 8].map((seed) => generateInstance({ ...recipe, mutations: [{ operator, seed }] }));
  const most = (instances, feature) =>
    Math.max(...instances.map((each) => computeFeatures(each, { groups: [feature.split(".")[0]] }).values[feature]));

  test.each(MUTATION_NAMES)("%s moves some cities and leaves the rest", (operator) => {
    const before = placesOf(parent);
    for (const mutant of mutants(operator)) {
      const moved = placesOf(mutant).filter((place, city) => place !== before[city]).length;
      expect(moved).toBeGreaterThan(0);
      expect(moved).toBeLessThan(700);
    }
  });

  test.each([
    ["explosion", "box.emptyShare"],
    ["expansion", "box.emptyShare"],
    ["implosion", "box.emptyShare"],
    ["compression", "box.emptyShare"],
    ["cluster", "neighbours.variation"],
    ["linear-projection", "angles.straightShare"],
    ["axis-projection", "ties.alignedShare"],
    ["grid", "ties.nearestShare"],
  ])("%s raises %s", (operator, feature) => {
    expect(most(mutants(operator), feature)).toBeGreaterThan(most([parent], feature) + 0.02);
  });
});

test.each([
  ["spiral-10-1", /unknown generator "spiral": choose from uniform/],
  ["uniform-10", /starts with GENERATOR-SIZE-SEED/],
  ["uniform-0-1", /1 to 1000000 cities, not 0/],
  ["uniform-10-1+melt-3", /unknown mutation "melt"/],
  ["flow-shop-10-1+grid-3", /mutations move points in the plane, .* but not to flow-shop/],
  ["closed-arcs-2001-1", /1 to 2000 cities/],
  ["uniform-10-1+grid", /OPERATOR-SEED, not "grid"/],
])("the recipe %s is refused", (text, message) => {
  expect(() => parseRecipe(text)).toThrow(message);
});
