import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { formatTsplib, generate, parseInstance, solve } from "../../../src/index.js";
import { APPLICATIONS } from "../../../src/instances/generators/applications.js";
import { optimumOf } from "../../support/optimum.js";

const NAMES = Object.keys(APPLICATIONS);
const OF_MATRICES = NAMES.filter((name) => !["space", "segments"].includes(name));
const SYMMETRIC = [
  ...["random-edges", "hidden-cycle", "network", "telescope", "genetic-map"],
  ...["seriation", "correlation", "test-patterns", "warehouse"],
];

const rowsOf = ({ geometry: { size, matrix } }) =>
  Array.from({ length: size }, (_, row) => [...matrix.subarray(row * size, (row + 1) * size)]);

const worstShortcut = (rows) =>
  Math.max(
    ...rows.flatMap((row) =>
      row.map((direct, to) => direct - Math.min(...row.map((first, via) => first + rows[via][to]))),
    ),
  );

test("recipes keep their meaning", () => {
  const digest = createHash("sha256");
  for (const name of NAMES) for (const seed of [1, 2, 3]) digest.update(formatTsplib(generate(`${name}-40-${seed}`)));
  expect(digest.digest("hex").slice(0, 16)).toMatchInlineSnapshot(`"c45c916d8844a4f5"`);
});

test.each(NAMES)("%s comes back from its file unchanged, at every size", async (name) => {
  for (const size of [1, 2, 3, 4, 7, 30]) {
    const instance = generate(`${name}-${size}-${size}`);
    const { geometry, fixedEdges } = await parseInstance(formatTsplib(instance));
    expect({ geometry, fixedEdges }).toEqual({ geometry: instance.geometry, fixedEdges: instance.fixedEdges });
  }
});

test.each(OF_MATRICES)("%s has whole costs, and its proven optimum is that of dynamic programming", async (name) => {
  const instance = generate(`${name}-11-1`);
  expect(instance.geometry.matrix.every((cost) => Number.isInteger(cost) && cost >= 0)).toBe(true);
  expect(instance.geometry.symmetric).toBe(SYMMETRIC.includes(name));
  expect(await solve(instance)).toMatchObject({ status: "optimal", length: optimumOf(rowsOf(instance)) });
});

test.each(["closed-arcs", "network", "one-way-streets", "warehouse", "superstring", "genetic-map", "tool-switching"])(
  "no detour is shorter than the direct way in %s",
  (name) => {
    for (const seed of [1, 2, 3]) expect(worstShortcut(rowsOf(generate(`${name}-40-${seed}`)))).toBe(0);
  },
);

test("the planted tours exist", async () => {
  expect((await solve(generate("hidden-cycle-60-1"), { prove: true })).length).toBe(60);
  const sparse = generate("sparse-one-way-60-1");
  expect((await solve(sparse, { prove: true })).length).toBeLessThan(Math.max(...sparse.geometry.matrix));
});
