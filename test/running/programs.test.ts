import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { asPath, fromMatrix, fromPoints, measureTour, parseInstance, readInstance, solve } from "../../src/index.js";
import { projectPath, temporaryFolder } from "../support/cli.js";
import { generatedFile } from "../support/files.js";
import { inputPath } from "../support/reading.js";
import {
  builtIn,
  expectValidResult,
  isRunning,
  mockSolver,
  needProgram,
  portfolioOf,
  uniform,
} from "../support/running.js";

const instance = uniform(80);
const optimum = async (problem = instance) => (await solve(problem, { solver: "hybrid" })).length;

test.each([
  ["eax", "crash", /crashed with SIGSEGV/],
  ["eax", "complain", /exited with code 3 \(out of luck\)/],
  ["eax", "say-nothing", /without a tour/],
  ["eax", "repeat-a-city", /repeats a city/],
  ["eax", "omit-a-city", /misses a city/],
  ["eax", "understate-the-length", /claims a length of 1/],
  ["eax", "hang-silently", /hangs/],
  ["eax", "hang-after-greeting", /hangs/],
  ["command", "crash", /crashed/],
  ["command", "throw-on-a-long-line", /^mock failed: it exited with code 1 \(TypeError: out of luck\); /],
  ["eax", "flood-one-line", /hangs/],
])("the next solver takes over from an %s program that does: %s", async (type, behaviour, cause) => {
  const mock = mockSolver(behaviour);
  const command = type === "command" ? [...mock.command, "{instance}"] : mock.command;
  const portfolio = portfolioOf({ id: "mock", type, command }, builtIn("hybrid"));
  const warnings = [];
  const solution = await solve(instance, {
    solver: "mock",
    portfolio,
    cutoff: 20,
    onWarning: (text) => warnings.push(text),
  });
  expect(warnings).toEqual([expect.stringMatching(cause)]);
  expect(warnings[0]).toMatch(/^mock failed: .*; hybrid takes over$/);
  expect(solution.solver).toBe("hybrid");
  expectValidResult(instance, solution);
  expect(mock.pids().filter(isRunning)).toEqual([]);
});

test("with no fallback, a failure is an error", async () => {
  const portfolio = portfolioOf(
    { id: "mock", type: "eax", command: mockSolver("complain").command },
    builtIn("hybrid"),
  );
  await expect(solve(instance, { solver: "mock", portfolio, fallback: false })).rejects.toThrow(/mock failed/);
});

test("a tour file far too large for the instance is refused unread", async () => {
  const command = [...mockSolver("flood-the-tour-file").command, "{instance}", "{tour}"];
  const portfolio = portfolioOf({ id: "mock", type: "command", command });
  await expect(solve(instance, { portfolio })).rejects.toThrow(/has 8388608 bytes, too many for 80 cities/);
});

test("a command's words reach it as they are, with no shell", async () => {
  const mock = mockSolver("write-in-order");
  const command = [...mock.command, "{instance}", "{tour}", "$(echo a); b *", "--seed={seed}"];
  const { runs } = await solve(instance, {
    solver: "mock",
    portfolio: portfolioOf({ id: "mock", type: "command", command }),
    seed: 7,
  });
  expect(runs).toMatchObject([{ solver: "mock", end: "converged" }]);
  expect(mock.lastArguments()).toEqual(["$(echo a); b *", "--seed=9"]);
});

test("a command gets exact distances on a grid that suits 32 bits", async () => {
  const mock = mockSolver("write-in-order");
  const portfolio = portfolioOf({ id: "mock", type: "command", command: [...mock.command, "{instance}", "{tour}"] });
  const { x, y } = instance.geometry;
  await solve(fromPoints(Array.from(x, (_, city) => [x[city] / 7, y[city] / 7])), { portfolio });
  const length = await optimum(await parseInstance(mock.lastProblem()));
  expect([length > 2 ** 26, length < 2 ** 30]).toEqual([true, true]);
});

test("tspfolio-eax speaks the protocol of GA-EAX-restart", async () => {
  const eax = (...args) =>
    execa(process.execPath, [projectPath("dist/bin/tspfolio-eax.js"), generatedFile("uniform-80-1"), ...args], {
      reject: false,
    });
  const target = await optimum();
  const [header, tour, verdict] = (await eax("30", "10", String(target), "60", "1")).stdout.split("\n").slice(-3);
  expect([header, measureTour(instance, tour.trim().split(" ")), verdict]).toEqual([
    `80 ${target}`,
    target,
    "Successful",
  ]);

  const endless = eax("30", "10", "-1", "60", "1");
  endless.stdout.once("data", () => endless.kill("SIGTERM"));
  expect(await endless).toMatchObject({
    exitCode: 15,
    stdout: expect.stringMatching(/\n80 \d+\n[\d ]+\nUnsuccessful$/),
  });
  expect((await eax("many")).exitCode).toBe(2);
});

describe("the native programs", () => {
  test.for([
    ["native-eax-overflow.csv", "eax"],
    ["native-lkh-float-matrix.csv", "lkh"],
    ["native-lkh-never-ends.csv", "lkh"],
  ])("%s converges under %s, and reaches a target", async ([name, type], context) => {
    const command = [needProgram(context, `TSPFOLIO_${type.toUpperCase()}_BIN`)];
    const options = { solver: "native", portfolio: portfolioOf({ id: "native", type, command }), fallback: false };
    const problem = await readInstance(inputPath(name));
    const best = await optimum(problem);
    expect(await solve(problem, options)).toMatchObject({ status: "converged", length: expect.closeTo(best, 4) });
    expect((await solve(problem, { ...options, target: 1.00001 * best })).status).toBe("target");
  });

  test("LKH works in a temporary folder with a $ in its path", async (context) => {
    const portfolio = portfolioOf({ id: "native", type: "lkh", command: [needProgram(context, "TSPFOLIO_LKH_BIN")] });
    const folder = join(temporaryFolder(), "a$b");
    mkdirSync(folder);
    vi.stubEnv("TMPDIR", folder);
    onTestFinished(() => vi.unstubAllEnvs());
    expect((await solve(instance, { solver: "native", portfolio, target: await optimum() })).status).toBe("target");
  });

  test("GA-EAX-restart reaches the target, hands in a tour at the cutoff, and is refused a matrix", async (context) => {
    const options = { solver: "eax", eaxBin: needProgram(context, "TSPFOLIO_EAX_BIN"), fallback: false };
    expect(await solve(instance, { ...options, target: await optimum() })).toMatchObject({
      status: "target",
      solver: "eax",
    });
    const lengths = [];
    const late = await solve(uniform(800), {
      ...options,
      target: 1,
      cutoff: 3,
      onProgress: ({ length }) => lengths.push(length),
    });
    expect([late.status, late.length < lengths[0]]).toEqual(["cutoff", true]);
    await expect(solve(fromMatrix(Array(9).fill(Array(9).fill(1))), options)).rejects.toThrow(/eax cannot run/);
  });

  test("LKH solves a round trip, a path and an asymmetric matrix", async (context) => {
    const portfolio = portfolioOf({ id: "native", type: "lkh", command: [needProgram(context, "TSPFOLIO_LKH_BIN")] });
    const cities = Array.from({ length: 25 }, (_, city) => city);
    const matrix = fromMatrix(cities.map((a) => cities.map((b) => (31 * a * a + 17 * b * (a + b)) % 97)));
    for (const problem of [instance, asPath(instance, { start: 3 }), matrix]) {
      const solution = await solve(problem, { solver: "native", portfolio, target: await optimum(problem) });
      expect(solution).toMatchObject({ status: "target", runs: [{ solver: "native", end: "target" }] });
    }
  });
});
