// The tables of the training set. They grow piece by piece, and are all that a campaign needs to resume.
import { existsSync, mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { formatCsv } from "../../dist/core/text/rows.js";
import { writeAtomically } from "../../dist/core/text/write.js";
import { projectPath, readTable } from "../support/script.js";

export function tablesIn(root) {
  const features = join(root, "features/training.csv");
  return {
    manifest: join(root, "instances/manifest.csv"),
    default: { runs: join(root, "portfolio/training-runs.csv"), features },
    large: { runs: join(root, "portfolio/large-runs.csv"), features },
    paper: { runs: join(root, "portfolio/paper-runs.csv"), features: join(root, "features/paper.csv") },
  };
}

export const TABLES = tablesIn(projectPath());

export const rowsIn = (file) => (existsSync(file) ? readTable(file) : []);

/** Adds rows to a table, in the place of any that it has for the same instances. */
export function addRows(file, added) {
  if (added.length === 0) return;
  const names = new Set(added.map(({ instance }) => instance));
  const rows = [...rowsIn(file).filter(({ instance }) => !names.has(instance)), ...added];
  const header = Object.keys(added[0]);
  mkdirSync(dirname(file), { recursive: true });
  writeAtomically(file, formatCsv([header, ...rows.map((row) => header.map((column) => row[column] ?? undefined))]));
}
