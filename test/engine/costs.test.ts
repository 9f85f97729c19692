import { expect, test } from "vitest";
import { Random } from "../../src/core/random.js";
import { createEngine } from "../../src/engine/create-engine.js";
import { tourCost } from "../../src/instances/problem.js";
import { forProblems } from "../support/problems.js";

function expectSameCosts(problem, random) {
  const engine = createEngine(problem);
  for (let draw = 0; draw < 20; draw++) {
    const tour = random.permutation(problem.size);
    expect(engine.tourCost(tour)).toBe(tourCost(problem, tour));
  }
}

const FLAT = ["EUC_2D", "CEIL_2D", "ATT", "MAN_2D", "MAX_2D", "GEO", "GREAT_CIRCLE"];

test.each([...FLAT, "EUC_3D", "MAN_3D", "MAX_3D", "XRAY1", "XRAY2"])("%s costs the same in the kernels", (metric) => {
  const random = new Random(1);
  const [x, y, z] = [90, 180, 360].map((most) => new Float64Array(500).map(() => most * (2 * random.float() - 1)));
  const geometry = { metric, x, y, z: FLAT.includes(metric) ? undefined : z };
  expectSameCosts({ size: 500, geometry, unitsPerKilometre: 1e6 }, random);
  expectSameCosts({ kind: "path", size: 501, geometry, depot: 500 }, random);
});

test("every kind of problem costs the same in the kernels", () => {
  forProblems({ min: 2, max: 60, runs: 60 }, expectSameCosts);
});
