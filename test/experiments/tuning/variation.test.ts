import { expect, test } from "vitest";
import { choice, group, integer, real } from "../../../src/choosing/parameters/parameter.js";
import { SEARCH_SPACES } from "../../../src/choosing/parameters/searches.js";
import { checkPortfolio } from "../../../src/choosing/portfolio-schema.js";
import { Random } from "../../../src/core/random.js";
import { familiesOf } from "../../../src/experiments/tuning/candidates.js";
import { rowOf, vary } from "../../../src/experiments/tuning/variation.js";
import { generate, solve } from "../../../src/index.js";
import { builtIn, expectValidResult, portfolioOf } from "../../support/running.js";

test.each(Object.keys(SEARCH_SPACES))("far variants of %s are valid in a portfolio, and solve", async (search) => {
  const [family] = familiesOf([builtIn(search)]);
  const { space } = family;
  const [random, instance] = [new Random(1), generate("roads-30-1")];
  const variants = Array.from({ length: 30 }, () => vary(space.defaults, space, 40, random));
  const portfolio = checkPortfolio(
    portfolioOf(...[space.defaults, ...variants].map((settings) => family.with(settings))),
  );
  expect(new Set(variants.map((settings) => rowOf(settings, space).length)).size).toBe(1);
  for (const { id } of portfolio.solvers.slice(1, 3)) {
    const solution = await solve(instance, { portfolio, solver: id, effort: 0.02, fallback: false });
    expectValidResult(instance, solution);
  }
});

test("changes reach both ends of a range and stay within it, and pass over a setting with no effect", () => {
  const parameters = group({
    count: integer([1, 1000], { log: true }),
    share: real([0, 5], { log: true }),
    narrow: real([1000, 1001]),
    idle: choice(["a", "b"], { when: () => false }),
  });
  const [space, random] = [{ parameters, defaults: {} }, new Random(1)];
  const variants = Array.from({ length: 200 }, () =>
    vary({ count: 30, share: 1, narrow: 1000, idle: "a" }, space, 9, random),
  );
  const endsOf = (name) => [Math.min, Math.max].map((end) => end(...variants.map((settings) => settings[name])));
  expect(["count", "share", "narrow"].flatMap(endsOf)).toEqual([1, 1000, 0, 5, 1000, 1001]);
  expect(new Set(variants.map(({ narrow }) => narrow)).size).toBeGreaterThan(30);
  expect(variants.every(({ count, idle }) => Number.isInteger(count) && idle === "a")).toBe(true);
});

test("members that differ only in tuned settings are one family, and the other parameters stay", () => {
  const ranges = { MOVE_TYPE: { type: "choice", values: [3, 5] } };
  const lkh = (id, parameters) => ({ id, type: "lkh", parameters, ranges });
  const families = familiesOf([
    ...[builtIn("hybrid"), { ...builtIn("hybrid", "small"), settings: { population: 4 } }, builtIn("exact")],
    ...[lkh("three", { MOVE_TYPE: 3 }), lkh("five", { MOVE_TYPE: 5 }), lkh("kicked", { KICKS: 2 })],
  ]);
  expect(families.map(({ name }) => name)).toEqual(["hybrid", "three", "kicked"]);
  expect(families[2].with({ MOVE_TYPE: 3 }).parameters).toEqual({ KICKS: 2, MOVE_TYPE: 3 });
});
