import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { InputError } from "../../core/errors.js";
import { readSource } from "../../core/text/read.js";
import { quantile } from "../statistics.js";
import { type Arff, type ArffRow, attributeIndex } from "./arff.js";
import { type AslibDescription, parseDescription } from "./aslib-description.js";
import { readFeatures } from "./aslib-features.js";
import {
  LABELS_FILE,
  numberAt,
  readArff,
  readOptional,
  rowsByInstance,
  textAt,
  UNFINISHED_FILE,
} from "./aslib-tables.js";
import { assembleScenario, type LoadedScenario } from "./assemble.js";
import { LABELS, type Labels, type Recording, type RunRecord } from "./records.js";
import { cutoffOfTable, endOfStatus } from "./run-values.js";

function runOf(arff: Arff): (row: ArffRow) => Pick<RunRecord, "instance" | "solver" | "repetition" | "place"> {
  const [instance, repetition, solver] = ["instance_id", "repetition", "algorithm"].map((name) =>
    attributeIndex(arff, name),
  );
  return (row) => ({
    instance: textAt(arff, row, instance),
    solver: textAt(arff, row, solver),
    repetition: row.cells[repetition],
    place: { file: arff.file, line: row.line },
  });
}

function timeRecords(arff: Arff, measure: string, cutoff: number): RunRecord[] {
  const [time, status] = [measure, "runstatus"].map((name) => attributeIndex(arff, name));
  const identify = runOf(arff);
  return arff.rows.map((row) => {
    const [run, value] = [identify(row), numberAt(arff, row, time)];
    const end = endOfStatus(row.cells[status] ?? "other", run.place);
    if (end !== "solved" && end !== "censored") return { ...run, end, value: cutoff };
    if (!(value >= 0))
      throw new InputError(`a ${end === "solved" ? "successful" : end} run needs a time of at least 0`, run.place);
    return value <= cutoff ? { ...run, end, value } : { ...run, end: "timeout", value: cutoff };
  });
}

/** A run's quality counts whatever its status. One without any gets the worst of the scenario. */
function qualityRecords(arff: Arff, { measure, goal }: AslibDescription, notes: string[]): RunRecord[] {
  const [quality, status] = [measure, "runstatus"].map((name) => attributeIndex(arff, name));
  const identify = runOf(arff);
  const values = arff.rows.map((row) =>
    goal.isNegated ? 0 - numberAt(arff, row, quality) : numberAt(arff, row, quality),
  );
  const known = values.filter(Number.isFinite);
  if (known.length === 0) throw new InputError(`no run has a value of ${measure}`, { file: arff.file });
  if (known.length < values.length)
    notes.push(`runs without a value of ${measure} (${values.length - known.length}) count as the worst that any has`);
  const worst = quantile(known, 1);
  return arff.rows.map((row, at) => {
    const run = identify(row);
    const end = endOfStatus(row.cells[status] ?? "other", run.place) === "ruled-out" ? "ruled-out" : "solved";
    return { ...run, end, value: Number.isFinite(values[at]) ? values[at] : worst };
  });
}

/** Takes out the rows of unfinished runs, and gives the records of those among them that are censored. */
function takeUnfinished(runs: Arff, unfinished: Arff | undefined): RunRecord[] {
  if (!unfinished) return [];
  const keyOf = ({ instance, solver, repetition }: Partial<RunRecord>) =>
    JSON.stringify([instance, solver, repetition]);
  const [identify, identifyRun, stop] = [runOf(unfinished), runOf(runs), attributeIndex(unfinished, "stopped_at")];
  const records = unfinished.rows.map(
    (row): RunRecord => ({ ...identify(row), end: "censored", value: numberAt(unfinished, row, stop) }),
  );
  const keys = new Set(records.map(keyOf));
  runs.rows = runs.rows.filter((row) => !keys.has(keyOf(identifyRun(row))));
  return records.filter(({ value }) => value >= 0);
}

/** The folds of the first repetition. */
function foldLabels(arff: Arff | undefined): Map<string, Labels> {
  if (!arff) return new Map();
  const [repetition, fold] = ["repetition", "fold"].map((name) => attributeIndex(arff, name));
  const foldOf = (rows: ArffRow[]): Labels => {
    const [first] = rows.toSorted((a, b) => numberAt(arff, a, repetition) - numberAt(arff, b, repetition));
    return { fold: textAt(arff, first, fold) };
  };
  return new Map([...rowsByInstance(arff)].map(([name, rows]) => [name, foldOf(rows)]));
}

async function readLabels(folder: string): Promise<Map<string, Labels>> {
  const labels = foldLabels(await readOptional(join(folder, "cv.arff")));
  const arff = await readOptional(join(folder, LABELS_FILE));
  for (const [name, [{ cells }]] of rowsByInstance(arff)) {
    const stated = LABELS.map((label) => [label, cells[arff?.attributes.indexOf(label) ?? -1]]);
    labels.set(name, { ...Object.fromEntries(stated.filter(([, text]) => text)), ...labels.get(name) });
  }
  return labels;
}

export const isAslibFolder = (folder: string): boolean =>
  ["description.txt", "algorithm_runs.arff"].some((file) => existsSync(join(folder, file)));

/** Reads a scenario in the format of ASlib (Bischl et al. 2016), with the feature steps that it uses by default. */
export async function readAslibRecording(
  folder: string,
  asked?: number,
): Promise<Recording & { defaultGroups?: string[] }> {
  const file = join(folder, "description.txt");
  const description = parseDescription((await readSource(file)).text, file);
  const { name = basename(resolve(folder)), goal, measure, solvers } = description;
  if (goal.kind === "quality" && asked !== undefined && asked !== description.cutoff)
    throw new InputError(`it holds each run's ${measure} at its end, so --cutoff cannot change it`, { file });
  const cutoff = cutoffOfTable(description.cutoff, asked, file);
  const arff = await readArff(join(folder, "algorithm_runs.arff"));
  const features = await readFeatures(folder, description);
  const censored = takeUnfinished(arff, await readOptional(join(folder, UNFINISHED_FILE)));
  const notes: string[] = [];
  const finished =
    goal.kind === "quality" ? qualityRecords(arff, description, notes) : timeRecords(arff, measure, cutoff);
  const [records, instances, labels] = [
    [...finished, ...censored],
    [...features.rows.keys()],
    await readLabels(folder),
  ];
  const runs = { file: arff.file, records, cutoff, goal, instances, solvers, labels, notes };
  return { name, runs, features, defaultGroups: description.defaultSteps };
}

/** One ASlib scenario by itself. */
export async function readAslib(
  folder: string,
  cutoff?: number,
): Promise<LoadedScenario & { defaultGroups?: string[] }> {
  const recording = await readAslibRecording(folder, cutoff);
  return { ...assembleScenario([recording], { cutoff }), defaultGroups: recording.defaultGroups };
}
