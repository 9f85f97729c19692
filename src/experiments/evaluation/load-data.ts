import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import * as z from "zod";
import { InputError, quoted } from "../../core/errors.js";
import type { TextOptions } from "../../core/text/decode.js";
import { readSource } from "../../core/text/read.js";
import { FEATURE_GROUPS, FEATURE_NAMES } from "../../features/groups.js";
import { familyOfName } from "../../instances/generators/generate.js";
import { isAslibFolder, readAslibRecording } from "../../models/data/aslib-read.js";
import { assembleScenario, type LoadedScenario } from "../../models/data/assemble.js";
import { AXES } from "../../models/data/campaign-rows.js";
import { parseFeatureTable } from "../../models/data/csv-features.js";
import { parseRunTable, type RunTableOptions } from "../../models/data/csv-runs.js";
import { folderOfName } from "../../models/data/match-names.js";
import { instanceNames, type RecordedFeatures, type Recording } from "../../models/data/records.js";
import { GOALS, type Scoring } from "../../models/data/rescore.js";
import { keepFeatureGroups, keepSolvers, type Scenario } from "../../models/scenario.js";
import { FILES, hasCampaign, readCampaign } from "../campaign/campaign-file.js";
import { featuresInFolder } from "../instance-features.js";

type Paths = string | readonly string[];

/** Folders, tables of runs or both. Runs from a table need features from a table, from instances or from a folder. */
export interface DataSource extends RunTableOptions, Scoring, TextOptions {
  /** Bench folders or ASlib scenarios. */
  folder?: Paths;
  /** Tables of runs, long or wide. */
  runs?: Paths;
  /** Tables of features. */
  features?: Paths;
  /** Folders of instances to compute the features from. */
  instances?: Paths;
  solvers?: string[];
  featureGroups?: string[];
  withoutFeatureGroups?: string[];
  /** Called as the features of `instances` are computed. */
  onProgress?: (done: number, total: number) => void;
}

const scoringSchema = z.object({
  cutoff: z.number().positive().optional(),
  gap: z.number().nonnegative().optional(),
  goal: z.enum(GOALS).optional(),
  by: z.enum(AXES).optional(),
});

/** A path that is given twice is read once. */
const listed = (paths: Paths = []): string[] => [
  ...new Map([paths].flat().map((path) => [resolve(path), path])).values(),
];

/** A table does not say which of our groups need others, nor which instances are of a kind or are relatives. */
function addOwnKnowledge({ features, featureGroups, instances }: Scenario): void {
  const names = featureGroups.map(({ name }) => name);
  for (const group of featureGroups) {
    const isOurs = features.some((feature) => feature.group === group.name && FEATURE_NAMES.includes(feature.name));
    const requires = FEATURE_GROUPS.find(({ name }) => isOurs && name === group.name)?.requires;
    if (requires) group.requires = requires.filter((name) => names.includes(name));
  }
  for (const instance of instances) {
    const group = instance.group ?? folderOfName(instance.name);
    if (group) instance.group = group;
  }
  if (instances.some(({ fold }) => fold !== undefined)) return;
  const familyOfDigest = new Map<string | undefined, string>();
  for (const instance of instances) {
    instance.family ??= familyOfDigest.get(instance.digest) ?? familyOfName(instance.name);
    if (instance.digest) familyOfDigest.set(instance.digest, instance.family);
  }
}

const readFeatures = async (file: string, source: DataSource) => parseFeatureTable(await readSource(file, source));

async function readTable(file: string, source: DataSource): Promise<Recording> {
  return { name: basename(file), runs: parseRunTable(await readSource(file, source), source) };
}

/** A campaign's tables are complete, so its other files may be gone. */
async function readFolder(folder: string, source: DataSource): Promise<Recording & { defaultGroups?: string[] }> {
  if (isAslibFolder(folder)) return readAslibRecording(folder, source.cutoff);
  const [runsFile, featuresFile] = [FILES.runs, FILES.features].map((name) => join(folder, name));
  if (!hasCampaign(folder) && !(existsSync(runsFile) && existsSync(featuresFile))) {
    const cause = "this is neither a bench folder nor an ASlib scenario; a table of runs goes after --runs";
    throw new InputError(existsSync(folder) ? cause : "cannot read: no such file or folder", { file: folder });
  }
  const { runs } = await readTable(runsFile, source);
  if (hasCampaign(folder)) {
    const { instances, members } = await readCampaign(folder);
    runs.instances = instances.map(({ name }) => name);
    runs.solvers = members.filter(({ model }) => !model).map(({ id }) => id);
  }
  if (runs.records.length === 0) throw new InputError("there are no runs", { file: runsFile });
  return { name: basename(resolve(folder)), runs, features: await readFeatures(featuresFile, source) };
}

function narrow(scenario: Scenario, source: DataSource, unusedGroups: string[]): Scenario {
  const { solvers, featureGroups, withoutFeatureGroups: without = [] } = source;
  const groups = scenario.featureGroups.map(({ name }) => name);
  const check = (kind: string, asked: string[], known: string[]) => {
    const unknown = asked.find((name) => !known.includes(name));
    if (unknown !== undefined)
      throw new InputError(`the data has no ${kind} ${quoted(unknown)}: choose from ${known.join(", ")}`);
  };
  check("solver", solvers ?? [], scenario.solvers);
  check("feature group", [...(featureGroups ?? []), ...without], groups);
  const usual = groups.filter((name) => !unusedGroups.includes(name));
  const kept = (featureGroups ?? usual).filter((name) => !without.includes(name));
  return keepFeatureGroups(solvers ? keepSolvers(scenario, solvers) : scenario, kept);
}

/** Reads the runs and features that a selector is trained or judged on. */
export async function loadData(from: Paths | DataSource): Promise<LoadedScenario> {
  const source: DataSource = typeof from === "string" || Array.isArray(from) ? { folder: from } : (from as DataSource);
  const scoring = scoringSchema.safeParse(source);
  if (!scoring.success)
    throw new InputError(`${scoring.error.issues[0].path.join(".")}: ${scoring.error.issues[0].message}`);
  const [folders, runs, tables, instances] = [source.folder, source.runs, source.features, source.instances].map(
    listed,
  );
  if (folders.length === 0 && (runs.length === 0 || tables.length + instances.length === 0))
    throw new InputError("give a bench folder or an ASlib folder, or else --runs with --features or --instances");

  const recordings: Awaited<ReturnType<typeof readFolder>>[] = [];
  for (const folder of folders) recordings.push(await readFolder(folder, source));
  for (const file of runs) recordings.push(await readTable(file, source));
  const [features, computed]: RecordedFeatures[][] = [[], []];
  for (const file of tables) features.push(await readFeatures(file, source));
  const names = [...new Set(recordings.flatMap((recording) => instanceNames(recording.runs)))];
  const measuring = {
    besides: [...runs, ...tables],
    read: { onWarning: source.onWarning },
    onProgress: source.onProgress,
  };
  for (const folder of instances) computed.push(await featuresInFolder(folder, names, measuring));

  const { scenario, notes } = assembleScenario(recordings, { ...scoring.data, features, computed });
  if (runs.length > 0 || !folders.every(isAslibFolder)) addOwnKnowledge(scenario);
  const unusedGroups = recordings.flatMap(({ features, defaultGroups }) =>
    (features?.groups ?? []).map(({ name }) => name).filter((name) => defaultGroups?.includes(name) === false),
  );
  return { scenario: narrow(scenario, source, unusedGroups), notes };
}
