// bench/runs.csv holds the runs behind the tables in the docs: a row for each solver on each instance of a suite.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { projectPath } from "../support/script.js";

const FILE = projectPath("bench/runs.csv");
const HEADER = "suite,cutoff,instance,solver,seconds of each seed (- is unsolved)";

/** Replaces the rows of a suite by these runs. */
export function record(suite, cutoff, runs) {
  const kept = existsSync(FILE) ? readFileSync(FILE, "utf8").trim().split("\n").slice(1) : [];
  const times = new Map();
  for (const { instance, solver, solved, seconds } of runs.toSorted((a, b) => a.seed - b.seed)) {
    const key = [suite, cutoff, instance, solver].join(",");
    times.set(key, [...(times.get(key) ?? []), solved ? Number(seconds.toPrecision(3)) : "-"]);
  }
  const rows = [...times].map(([key, seconds]) => `${key},${seconds.join(" ")}`);
  const all = [...kept.filter((row) => !row.startsWith(`${suite},`)), ...rows].sort();
  writeFileSync(FILE, `${[HEADER, ...all].join("\n")}\n`);
}
