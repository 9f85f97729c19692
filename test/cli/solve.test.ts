import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test, vi } from "vitest";
import { generate } from "../../src/index.js";
import { shippedModel } from "../../src/models/shipped-model.js";
import { temporaryFolder, tspfolio, tspfolioJson } from "../support/cli.js";
import { csvRows, fileWith, generatedFile, tsplibText } from "../support/files.js";
import { childrenOf, expectValidResult, isRunning, mockSolver, portfolioOf, writeJson } from "../support/running.js";

const TOWNS = "name,lat,lon\nOslo,59.91,10.75\nRome,41.9,12.5\n<Bern>,46.95,7.45\nKiel,54.32,10.14\n";

test("prints the contract's JSON, and writes a tour that a later run starts from", async () => {
  const [file, tour] = [generatedFile("clustered-120-1"), join(temporaryFolder(), "best.tour")];
  const solution = await tspfolioJson(["solve", file, "--tour", tour]);
  expectValidResult(generate("clustered-120-1"), solution);
  expect(Object.keys(solution.seconds)).toEqual(["features", "selection", "solve", "total"]);
  expect(Object.keys(solution.predictions)).toHaveLength(shippedModel().solvers.length - 1);
  const again = await tspfolioJson(["solve", file, "--initial-tour", tour, "--target", solution.length]);
  expect(again).toMatchObject({ status: "target", tour: solution.tour, runs: [] });
});

test("takes named towns from gzipped standard input, and gives a path as CSV and SVG", async () => {
  const cwd = temporaryFolder();
  const args = ["solve", "-", "--start", "Rome", "--tour", "path.csv", "--plot", "path.svg"];
  const { names } = await tspfolioJson(args, { cwd, input: gzipSync(TOWNS) });
  expect(names).toEqual(["Rome", "<Bern>", "Kiel", "Oslo"]);
  expect(csvRows(join(cwd, "path.csv")).map(({ name }) => name)).toEqual(names);
  expect(readFileSync(join(cwd, "path.svg"), "utf8")).toContain("&#60;Bern&#62;");
  expect(readdirSync(cwd)).toEqual(["path.csv", "path.svg"]);
});

test.each(["auto", "lkh-alpha", "lkh-two-opt", "eax"])(
  "%s gives a valid tour when the cutoff falls in its set-up",
  async (solver) => {
    const solution = await tspfolioJson([
      "solve",
      generatedFile("uniform-6000-1"),
      "--solver",
      solver,
      "--cutoff",
      0.6,
    ]);
    expect(solution.status).toBe("cutoff");
    expectValidResult(generate("uniform-6000-1"), solution);
  },
);

test.each(["eax", "mock"])("Ctrl-C during %s gives a tour, and leaves no process or file", async (solver) => {
  const scratch = temporaryFolder();
  const mock = { id: "mock", type: "eax", command: mockSolver("hang-after-greeting").command };
  const portfolio = writeJson(portfolioOf({ id: "eax", type: "eax" }, mock));
  const args = ["solve", generatedFile("uniform-3000-1"), "--solver", solver, "--portfolio", portfolio, "--json"];
  const running = tspfolio(args, { env: { TMPDIR: scratch } });
  const child = await vi.waitUntil(() => childrenOf(running.pid)[0], 30_000);
  running.kill("SIGINT");
  const { exitCode, stdout } = await running;
  expect([exitCode, JSON.parse(stdout).status]).toEqual([0, "interrupted"]);
  expectValidResult(generate("uniform-3000-1"), JSON.parse(stdout));
  expect([isRunning(child), readdirSync(scratch)]).toEqual([false, []]);
});

test.each([
  [() => ["solve", "missing.tsp"], /missing\.tsp: cannot read: no such file/],
  [() => ["solve", fileWith(tsplibText(["1 0 0", "2 x 1"]))], /input\.txt:7: /],
  [(file) => ["solve", file, "--cutoff", "soon"], /--cutoff/],
  [(file) => ["solve", file, "--solver", "magic"], /unknown solver/],
  [(file) => ["solve", file, "--start", "Paris"], /no city "Paris"/],
  [
    (file) => ["solve", file, "--model", fileWith('{\n"format": "tspfolio-model",\n"version": 9}')],
    /input\.txt:3: .*newer/,
  ],
  [(file) => ["solve", file, "--tour", file], /also an input/],
  [() => ["solve", generatedFile("uniform-3000-1"), "--cutoff", 600, "--plot", "no/such/folder.svg"], /cannot write/],
  [(file) => ["features", file, "--groups", "colour"], /unknown feature group/],
  [() => ["generate", "spiral"], /unknown generator/],
  [() => ["train", "--out", join(temporaryFolder(), "model.json")], /give a bench folder/],
  [() => ["dance"], /unknown command/],
])("bad input gives one line and exit 2 (%#)", async (argsFor, message) => {
  const { exitCode, stdout, stderr } = await tspfolio(argsFor(fileWith(TOWNS)));
  expect({ exitCode, stdout, lines: stderr.split("\n").length }).toEqual({ exitCode: 2, stdout: "", lines: 1 });
  expect(stderr).toMatch(message);
});

test("select, features and solvers keep to the contract", async () => {
  const folder = temporaryFolder();
  const [file] = ["grid-150-1", "uniform-90-2"].map((recipe) => generatedFile(recipe, folder));
  const { solvers } = await tspfolioJson(["solvers"]);
  const { solver, predictions } = await tspfolioJson(["select", file]);
  const trainedOn = shippedModel().solvers.map(({ id }) => id);
  // Without a target the prover runs beside the schedule, so it has no predicted time.
  expect([...Object.keys(predictions), "exact"].sort()).toEqual(trainedOn.sort());
  expect(solvers.map(({ id }) => id)).toEqual(expect.arrayContaining([...trainedOn, "exact"]));
  expect(predictions[solver]).toBeGreaterThan(0);

  const { values, seconds } = await tspfolioJson(["features", file]);
  expect([values["size.cities"], seconds.diversity > 0]).toEqual([150, true]);
  await tspfolioJson(["features", folder, "--out", join(folder, "table.csv")]);
  expect(csvRows(join(folder, "table.csv"))).toMatchObject([
    { instance: "grid-150-1", "diversity.entropy": String(values["diversity.entropy"]) },
    { instance: "uniform-90-2" },
  ]);
});
