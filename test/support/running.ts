import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execaSync } from "execa";
import { expect } from "vitest";
import { tourLength } from "../../src/instances/distance.js";
import { generateInstance } from "../../src/instances/generators/generate.js";
import { projectPath, temporaryFolder } from "./cli.js";

export const uniform = (size, seed = 1) => generateInstance({ generator: "uniform", size, seed });

export const portfolioOf = (...solvers) => ({ format: "tspfolio-portfolio", version: 1, solvers });

export const builtIn = (search, id = search) => ({ id, type: "built-in", search });

export function writeJson(value, folder = temporaryFolder()) {
  const path = join(folder, "file.json");
  writeFileSync(path, JSON.stringify(value));
  return path;
}

/** A model that ranks the solvers as given, `{ id: typical seconds }`, with no need of features. */
export const fixedModel = (seconds, schedule = {}) => ({
  format: "tspfolio-model",
  version: 1,
  summary: "A fixed order.",
  trainedOn: { name: "nothing", instances: 1, sha256: "" },
  cutoff: 60,
  solvers: Object.entries(seconds).map(([id, typicalSeconds]) => ({ id, par10: typicalSeconds, typicalSeconds })),
  featureGroups: [],
  features: [],
  selector: { kind: "single-best" },
  schedule,
  timeForests: [],
});

/** The start of a command that runs test/support/mock-solver.js, and the ids of the processes that it has made. */
export function mockSolver(behaviour) {
  const pidFile = join(temporaryFolder(), "pids");
  return {
    command: [process.execPath, projectPath("test/support/mock-solver.js"), behaviour, pidFile],
    pids: () => (existsSync(pidFile) ? readFileSync(pidFile, "utf8").trim().split("\n").map(Number) : []),
    lastProblem: () => readFileSync(`${pidFile}.problem`, "utf8"),
    lastArguments: () => JSON.parse(readFileSync(`${pidFile}.arguments`, "utf8")),
  };
}

/** An orphan stays a zombie where nothing reaps it, as in a container, and that counts as ended. */
export function isRunning(pid) {
  const { stdout } = execaSync("ps", ["-o", "stat=", "-p", String(pid)], { reject: false });
  return stdout !== "" && !stdout.trim().startsWith("Z");
}

export function childrenOf(pid) {
  const rows = execaSync("ps", ["-A", "-o", "pid=,ppid="]).stdout.split("\n");
  return rows
    .map((row) => row.trim().split(/\s+/).map(Number))
    .flatMap(([child, parent]) => (parent === pid ? [child] : []));
}

export function expectValidResult(instance, { tour, length }) {
  expect([...tour].sort()).toEqual([...instance.ids].sort());
  const index = new Map(instance.ids.map((id, city) => [id, city]));
  expect(length).toBe(
    tourLength(
      instance,
      tour.map((id) => index.get(id)),
    ),
  );
}

/** The path of a native peer. Skips the running test where the variable does not name one. */
export function needProgram(context, variable) {
  const path = process.env[`SET_ASIDE_${variable}`];
  if (!path || !existsSync(path)) context.skip(`needs the native program in ${variable}`);
  return path;
}
