// A measurement on disk: a line of settings, then a line a finished run.
import { appendFileSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

const asLine = (value) => `${JSON.stringify(value)}\n`;

export const keyOf = ({ instance, solver, seed }) => `${instance} ${solver} ${seed}`;

export function readResults(file) {
  if (!existsSync(file)) throw new Error(`there are no results in ${file}`);
  // What follows the last line end is a run that was cut off as it was written.
  const lines = readFileSync(file, "utf8").split("\n").slice(0, -1);
  const [settings, ...runs] = lines.map((line) => JSON.parse(line));
  return { settings, runs: [...new Map(runs.map((run) => [keyOf(run), run])).values()] };
}

/**
 * Starts or resumes a measurement, less the runs of the solvers in `redo`. `builds` names the program behind each
 * solver that is to run: the runs of one solver must all come from the same one.
 */
export function openResults(file, settings, builds, redo = []) {
  const earlier = existsSync(file) ? readResults(file) : { settings, runs: [] };
  for (const [key, value] of Object.entries(settings)) {
    if (earlier.settings[key] === value) continue;
    throw new Error(`${file} was measured with ${key} ${earlier.settings[key]}, not ${value}; choose another --name`);
  }
  const runs = earlier.runs.filter(({ solver }) => !redo.includes(solver));
  const outdated = runs.filter(({ solver, build }) => solver in builds && builds[solver] !== build);
  if (outdated.length > 0) {
    const solvers = [...new Set(outdated.map(({ solver }) => solver))].join(",");
    throw new Error(`${file} has runs of another build; drop them with --redo ${solvers}, or choose another --name`);
  }
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(`${file}.new`, [settings, ...runs].map(asLine).join(""));
  renameSync(`${file}.new`, file);
  return { finished: new Set(runs.map(keyOf)), add: (run) => appendFileSync(file, asLine(run)) };
}
