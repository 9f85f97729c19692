// What every measuring script needs: paths, options, a scratch folder, tables and one-line errors.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { InvalidArgumentError } from "commander";
import Papa from "papaparse";

export const projectPath = (...parts) => join(fileURLToPath(new URL("../..", import.meta.url)), ...parts);

export const MACHINE = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, Node ${process.versions.node}`;

export const list = (text) => text.split(",").map((word) => word.trim());

export function positive(text) {
  if (!(Number(text) > 0)) throw new InvalidArgumentError("Expected a number above 0.");
  return Number(text);
}

export function count(text) {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Expected a whole number from 1 up.");
  return Number(text);
}

/** Restarts count up from a run's seed, so runs that are to be independent need seeds far apart. */
export const seedsFor = (runs) => Array.from({ length: runs }, (_, run) => 1000 * (run + 1));

/** A folder that is removed when the process ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "tspfolio-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The rows of a CSV file as objects. */
export const readTable = (file) =>
  Papa.parse(readFileSync(file, "utf8"), { header: true, skipEmptyLines: true, dynamicTyping: true }).data;

export function markdownTable(header, rows) {
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

export const geometricMean = (values) => Math.exp(mean(values.map(Math.log)));

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function timed(work) {
  const started = performance.now();
  return { result: await work(), seconds: (performance.now() - started) / 1000 };
}

export const percent = (share) => `${(100 * share).toFixed(1)}%`;

export const verdict = (met) => (met ? "met" : "**missed**");

/** Runs a commander program. A signal leaves through `exit`, so that children and scratch folders go too. */
export async function runScript(program) {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(130));
  try {
    await program.parseAsync();
  } catch (error) {
    console.error(`error: ${error.message}`);
    process.exit(1);
  }
}
