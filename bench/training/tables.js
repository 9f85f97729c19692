// The tables of the training set. They grow piece by piece, and are all that a campaign needs to resume.
import { existsSync, mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { formatCsv } from "../../dist/core/text/rows.js";
import { writeAtomically } from "../../dist/core/text/write.js";
import { projectPath, readTable } from "../support/script.js";

export function tablesIn(root) {
  const part = (runs, paperRuns, features) => ({
    all: { runs: join(root, runs), features: join(root, features) },
    paper: { runs: join(root, paperRuns), features: join(root, features) },
  });
  return {
    manifest: join(root, "instances/manifest.csv"),
    training: part("portfolio/training-runs.csv", "portfolio/paper-runs.csv", "features/training.csv"),
    aside: part("portfolio/aside-runs.csv", "portfolio/paper-aside-runs.csv", "features/aside.csv"),
  };
}

export const TABLES = tablesIn(projectPath());

export const rowsIn = (file) => (existsSync(file) ? readTable(file) : []);

const keyOf = ({ instance, solver }) => `${instance} ${solver}`;

/** Adds rows to a table, in the place of any that it has for the same instances and solvers. */
export function addRows(file, added) {
  if (added.length === 0) return;
  const keys = new Set(added.map(keyOf));
  const rows = [...rowsIn(file).filter((row) => !keys.has(keyOf(row))), ...added];
  const header = Object.keys(added[0]);
  mkdirSync(dirname(file), { recursive: true });
  writeAtomically(file, formatCsv([header, ...rows.map((row) => header.map((column) => row[column] ?? undefined))]));
}
