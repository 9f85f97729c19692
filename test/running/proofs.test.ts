// Proofs as a user gets them: from solve, from the command line, and checked by verify.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { asPath, bench, fromMatrix, fromPoints, generate, readInstance, solve, verify } from "../../src/index.js";
import { temporaryFolder, tspfolio, tspfolioJson } from "../support/cli.js";
import { generatedFile } from "../support/files.js";
import { inputPath } from "../support/reading.js";
import { builtIn, expectValidResult, portfolioOf, uniform } from "../support/running.js";
import { needSharedData, sharedData } from "../support/shared.js";

const unrounded = ({ geometry: { x, y } }, options) =>
  fromPoints(
    Array.from(x, (_, city) => [x[city] / 123_457, y[city] / 123_457]),
    options,
  );

const INSTANCES = {
  points: () => generate("clustered-120-1"),
  "exact distances": () => unrounded(uniform(80)),
  "places on the Earth": () => unrounded(uniform(80), { metric: "great-circle" }),
  "an open path": () => asPath(uniform(80), { start: 5 }),
  roads: () => generate("roads-60-1"),
  "a path over roads": () => asPath(generate("roads-40-2"), { start: 1, end: 7 }),
  "forbidden legs": () => readInstance(inputPath("sparse-one-way.csv")),
  "five cities": () => uniform(5),
  "two cities": () => uniform(2),
};

test.for(Object.keys(INSTANCES))("a proof comes with a certificate that verify accepts: %s", async (name) => {
  const instance = await INSTANCES[name]();
  const solution = await solve(instance, { certificate: true, effort: 60 });
  expectValidResult(instance, solution);
  expect(solution).toMatchObject({ status: "optimal", lowerBound: solution.length, gap: 0 });
  const verdict = await verify(instance, JSON.parse(JSON.stringify(solution.certificate)));
  expect(verdict).toMatchObject({ optimal: true, length: expect.closeTo(solution.length, 9) });
  expectValidResult(instance, verdict);
});

test.for([
  ["tsplib/kroA200.tsp", 29368, {}],
  ["tsplib/linhp318.tsp", 45214, { threads: 2 }],
  ["tsplib/gr96.tsp", 55209, { solver: "exact" }],
  ["tsplib/ch150.tsp", 6528, { solver: "eax", worker: true }],
  ["tsplib-asymmetric/ftv70.atsp", 1950, { solver: "lkh-alpha" }],
])("proves the published optimum of %s", async ([file, length, options], context) => {
  needSharedData(context);
  const instance = await readInstance(sharedData(file));
  const bounds = [];
  const onProgress = ({ lowerBound = 0 }) => bounds.push(lowerBound);
  const { status, certificate } = await solve(instance, { ...options, certificate: true, effort: 60, onProgress });
  expect([status, (await verify(instance, certificate)).length, bounds.at(-1)]).toEqual(["optimal", length, length]);
  expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
});

test("plain solve proves an everyday route, unless it is told not to try", async () => {
  const instance = generate("uniform-70-1");
  const [plain, unproven] = [await solve(instance), await solve(instance, { prove: false })];
  expect([plain.status, unproven.status, unproven.length]).toEqual(["optimal", "converged", plain.length]);
  expect((await verify(instance, (await solve(instance, { certificate: true })).certificate)).length).toBe(
    plain.length,
  );
});

test("a search for a proof never converges, and says so when the effort is spent", async () => {
  const warnings = [];
  const options = { prove: true, certainty: "low", effort: 1.5, onWarning: (warning) => warnings.push(warning) };
  const { status, runs } = await solve(uniform(900), options);
  expect([status, warnings]).toEqual(["cutoff", ["there was no proof within the effort of 1.5"]]);
  expect(runs.map(({ solver }) => solver)).toContain("exact");
});

test("the prover shows that no allowed tour exists where no simple bound does", async () => {
  // The generalised Petersen graph G(11, 2) has no Hamiltonian cycle (Robertson 1968).
  const rows = Array.from({ length: 22 }, () => Array(22).fill(null));
  for (let at = 0; at < 11; at++) {
    const edges = [
      [at, (at + 1) % 11],
      [at, 11 + at],
      [11 + at, 11 + ((at + 2) % 11)],
    ];
    for (const [a, b] of edges) rows[a][b] = rows[b][a] = 1 + ((a + b) % 3);
  }
  expect(await solve(fromMatrix(rows), { effort: 30 })).toMatchObject({ infeasible: true });
});

test("a proof is refused where nothing could give one", async () => {
  await expect(solve(uniform(7000), { prove: true })).rejects.toThrow(
    /no proof, since exact cannot run: it takes up to/,
  );
  const portfolio = portfolioOf(builtIn("hybrid"));
  await expect(solve(uniform(30), { prove: true, portfolio })).rejects.toThrow(/the portfolio lacks the search exact/);
});

test("verify accepts what solve has stored, and rejects a changed certificate, another instance and other ends", async () => {
  const [file, stored] = [generatedFile("uniform-60-1"), join(temporaryFolder(), "proof.json")];
  const solution = await tspfolioJson(["solve", file, "--start", 3, "--certificate", stored]);
  expect([solution.status, solution.certificate]).toEqual(["optimal", undefined]);
  expect(await tspfolioJson(["verify", file, stored, "--start", 3])).toMatchObject({ length: solution.length });
  expect((await tspfolio(["verify", file, stored, "--start", 3])).stdout).toMatch(/^verified +no tour is shorter$/m);

  const refusal = async (...words) => {
    const { exitCode, stderr } = await tspfolio(["verify", ...words]);
    return `${exitCode} ${stderr}`;
  };
  expect(await refusal(file, stored)).toMatch(/^2 tspfolio: .*proof\.json: the certificate is for another instance/);
  expect(await refusal(generatedFile("uniform-60-2"), stored, "--start", 3)).toMatch(/^2 .*another instance/);
  const certificate = JSON.parse(readFileSync(stored, "utf8"));
  writeFileSync(stored, JSON.stringify({ ...certificate, cost: certificate.cost + 1 }));
  expect(await refusal(file, stored, "--start", 3)).toMatch(/^2 .*has been changed/);
  writeFileSync(stored, JSON.stringify({ ...certificate, version: 2 }));
  expect(await refusal(file, stored, "--start", 3)).toMatch(/^2 .*format version 2/);
});

test("without a proof no certificate is written, and a warning says so", async () => {
  const stored = join(temporaryFolder(), "proof.json");
  const { stderr } = await tspfolio([
    "solve",
    generatedFile("uniform-900-1"),
    "--certificate",
    stored,
    "--effort",
    0.2,
  ]);
  expect([existsSync(stored), stderr]).toEqual([false, expect.stringMatching(/warning: there is no certificate/)]);
});

test("a campaign's targets are proven optima where it can get them", async () => {
  const out = join(temporaryFolder(), "runs");
  const options = { out, solvers: ["hybrid"], runs: 1, cutoff: 30 };
  expect(await bench([generatedFile("uniform-90-1")], options)).toMatchObject({ proven: 1, complete: true });
});

test.for(["berlin52", "ch150", "a280"])(
  "the complete set of %s is small, and holds the published tour",
  async (name, context) => {
    needSharedData(context);
    const [file, tour] = ["tsp", "opt.tour"].map((ending) => sharedData(`tsplib/${name}.${ending}`));
    const { missing, edges, dimension } = await tspfolioJson([
      "candidates",
      file,
      "--set",
      "complete",
      "--against",
      tour,
    ]);
    expect([missing, edges < 5 * dimension]).toEqual([0, true]);
  },
);
