// The build under measurement.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { Option } from "commander";
import { reaches } from "../../dist/instances/target.js";
import { argumentsOf } from "./command.js";
import { describeCrash, TIMING_ENV, timeProcess } from "./process.js";
import { projectPath, scratchFolder } from "./script.js";

/** Past the cutoff by this many seconds, a solve counts as hung. */
const PATIENCE = 10;

export const buildOption = () =>
  new Option("--build <folder>", "the dist folder to measure").default(projectPath("dist"), "this checkout's");

function digest(folder, extension) {
  const hash = createHash("sha256");
  const files = existsSync(folder) ? readdirSync(folder, { recursive: true }) : [];
  for (const file of files.filter((name) => name.endsWith(extension)).sort()) {
    hash.update(readFileSync(join(folder, file)));
  }
  return hash.digest("hex").slice(0, 8);
}

/** The first run of a program fills Node's compile cache, where it has one, for all later ones. */
function warmUp([node, program]) {
  for (const solver of ["auto", "eax"]) {
    const args = [program, "solve", projectPath("instances/examples/clustered-500.tsp"), "--solver", solver];
    execFileSync(node, args, { env: TIMING_ENV });
  }
}

/** A model that is read from a file is checked first, which takes about 0.1 s. One that is built in starts like the default. */
function embedAsDefault(model, root) {
  cpSync(model, join(root, "models/default.json"));
  for (const script of ["embed-data.js", "bundle-programs.js"]) {
    execFileSync(process.execPath, [projectPath("scripts", script)], { cwd: root });
  }
}

/**
 * Copies a dist folder and what it loads, so that rebuilding does not disturb a measurement under way. Each of the
 * latter comes from beside the dist folder, or else from this checkout. The file of a `model` takes the default's place.
 */
export function freezeBuild(dist, model) {
  if (!existsSync(join(dist, "bin/tspfolio.js"))) throw new Error(`${dist} holds no build; run npm run build`);
  const root = scratchFolder();
  const source = (name) => [resolve(dist, "..", name), projectPath(name)].find(existsSync);
  cpSync(dist, join(root, "dist"), { recursive: true, dereference: true });
  for (const name of ["package.json", "portfolio/default.json", "models"].filter(source)) {
    cpSync(source(name), join(root, name), { recursive: true, dereference: true });
  }
  symlinkSync(source("node_modules"), join(root, "node_modules"));
  if (model) embedAsDefault(model, root);
  const command = [process.execPath, join(root, "dist/bin/tspfolio.js")];
  warmUp(command);
  return {
    command,
    code: digest(join(root, "dist"), ".js"),
    model: digest(join(root, "models"), ".json"),
  };
}

/**
 * Times one `tspfolio solve` to the instance's optimum, unless the flags unset the target. Gives
 * `{seconds, solved, length?, chosen?, turns?, error?}`, where `turns` has the seconds of each member.
 */
export async function timeSolve(build, { file, optimum }, { onStart, ...given }) {
  const { solver, cutoff } = given;
  const args = argumentsOf({ target: optimum, "no-fallback": solver !== "auto", ...given });
  const command = [...build.command, "solve", file, ...args, "--json"];
  const outcome = await timeProcess(command, { limit: cutoff + PATIENCE, onStart });
  const { seconds, exitCode } = outcome;
  if (exitCode === 2) throw new Error(outcome.stderr.trim());
  if (exitCode !== 0) return { seconds, solved: false, error: describeCrash(outcome) };
  const { length, solver: chosen, runs } = JSON.parse(outcome.stdout);
  const turns = Object.fromEntries(runs.map((run) => [run.solver, run.seconds]));
  return { seconds, solved: reaches(length, optimum) && seconds <= cutoff, length, chosen, turns };
}

/** An entry of a side-by-side comparison: `solve` with these flags. */
export const solveEntry = (label, build, flags) => ({
  label,
  build: flags.solver === "auto" ? `${build.code}+${build.model}` : build.code,
  threads: flags.threads,
  time: (instance, seed) => timeSolve(build, instance, { ...flags, seed }),
});
