import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { InputError, quoted } from "../../core/errors.js";
import { type TextOptions, toSource } from "../../core/text/decode.js";
import { readSource } from "../../core/text/read.js";
import { formatCsv } from "../../core/text/rows.js";
import { FEATURE_GROUPS, FEATURE_NAMES } from "../../features/groups.js";
import { featureTable } from "../../features/table.js";
import { findInstances } from "../../formats/instance-paths.js";
import { familyOfName } from "../../instances/generators/generate.js";
import { isAslibFolder, readAslib } from "../../models/data/aslib-read.js";
import {
  assembleScenario,
  instanceNames,
  type LoadedScenario,
  matchNames,
  type RecordedFeatures,
  type RecordedRuns,
} from "../../models/data/assemble.js";
import { parseFeatureTable } from "../../models/data/csv-features.js";
import { parseRunTable, type RunTableOptions } from "../../models/data/csv-runs.js";
import { keepFeatureGroups, keepSolvers, type Scenario } from "../../models/scenario.js";
import { FILES, hasCampaign, readCampaign } from "../campaign/campaign-file.js";
import { measureAll } from "../measure-features.js";

/** Either a folder, or runs with features or instances. */
export interface DataSource extends RunTableOptions, TextOptions {
  /** A bench folder or an ASlib scenario. */
  folder?: string;
  /** A table of runs, long or wide. */
  runs?: string;
  /** A table of features. */
  features?: string;
  /** A folder of instances to compute the features from. */
  instances?: string;
  solvers?: string[];
  featureGroups?: string[];
  withoutFeatureGroups?: string[];
  /** Called as the features of `instances` are computed. */
  onProgress?: (done: number, total: number) => void;
}

type Loaded = LoadedScenario & { defaultGroups?: string[] };

async function measuredFeatures(folder: string, runs: RecordedRuns, source: DataSource): Promise<RecordedFeatures> {
  const all = findInstances([folder], [source.runs]);
  const wanted = new Set(
    matchNames(
      instanceNames(runs),
      all.map(({ name }) => name),
    ),
  );
  const files = all.filter(({ name }) => wanted.has(name));
  if (files.length === 0) throw new InputError(`no instance of ${runs.file} is here`, { file: folder });
  const features = await measureAll(files, {
    read: { onWarning: source.onWarning },
    onProgress: source.onProgress,
    usesCache: true,
  });
  return parseFeatureTable(
    toSource(formatCsv(featureTable(new Map(files.map(({ name }, at) => [name, features[at]])))), folder),
  );
}

/** A table does not say which of our groups need others, nor which generated instances are relatives. */
function withOwnKnowledge(loaded: LoadedScenario): LoadedScenario {
  const { features, featureGroups, instances } = loaded.scenario;
  const names = featureGroups.map(({ name }) => name);
  for (const group of featureGroups) {
    const isOurs = features.some((feature) => feature.group === group.name && FEATURE_NAMES.includes(feature.name));
    const requires = FEATURE_GROUPS.find(({ name }) => isOurs && name === group.name)?.requires ?? [];
    group.requires = requires.filter((name) => names.includes(name));
  }
  if (instances.every(({ fold }) => fold === undefined)) {
    for (const instance of instances) instance.family ??= familyOfName(instance.name);
  }
  return loaded;
}

async function loadTables(
  name: string,
  source: DataSource & { runs: string },
  planned?: Partial<RecordedRuns>,
): Promise<Loaded> {
  const { runs, cutoff } = parseRunTable(await readSource(source.runs, source), source);
  const features =
    source.instances === undefined
      ? parseFeatureTable(await readSource(source.features as string, source))
      : await measuredFeatures(source.instances, runs, source);
  return withOwnKnowledge(assembleScenario({ name, cutoff }, { ...runs, ...planned }, features));
}

async function loadFolder(folder: string, source: DataSource): Promise<Loaded> {
  if (isAslibFolder(folder)) return readAslib(folder, source.cutoff);
  if (!hasCampaign(folder)) {
    const cause = "this is neither a bench folder nor an ASlib scenario; a table of runs goes after --runs";
    throw new InputError(existsSync(folder) ? cause : "cannot read: no such file or folder", { file: folder });
  }
  const { settings, instances } = await readCampaign(folder);
  const tables = { runs: join(folder, FILES.runs), features: join(folder, FILES.features) };
  const planned = {
    instances: instances.map(({ name }) => name),
    solvers: settings.solvers,
    repetitions: settings.runs,
  };
  return loadTables(
    basename(resolve(folder)),
    { ...source, ...tables, cutoff: source.cutoff ?? settings.cutoff },
    planned,
  );
}

function narrow(scenario: Scenario, source: DataSource, defaultGroups?: string[]): Scenario {
  const { solvers, featureGroups, withoutFeatureGroups: without = [] } = source;
  const groups = scenario.featureGroups.map(({ name }) => name);
  const check = (kind: string, asked: string[], known: string[]) => {
    const unknown = asked.find((name) => !known.includes(name));
    if (unknown !== undefined)
      throw new InputError(`the data has no ${kind} ${quoted(unknown)}: choose from ${known.join(", ")}`);
  };
  check("solver", solvers ?? [], scenario.solvers);
  check("feature group", [...(featureGroups ?? []), ...without], groups);
  const kept = (featureGroups ?? defaultGroups ?? groups).filter((name) => !without.includes(name));
  return keepFeatureGroups(solvers ? keepSolvers(scenario, solvers) : scenario, kept);
}

/** Reads the runs and features that a selector is trained or judged on. */
export async function loadData(from: string | DataSource): Promise<LoadedScenario> {
  const source = typeof from === "string" ? { folder: from } : from;
  const { folder, runs, features, instances } = source;
  const tables = [runs, features, instances].filter((path) => path !== undefined).length;
  const load = () => {
    if (folder !== undefined && tables === 0) return loadFolder(folder, source);
    if (folder === undefined && runs !== undefined && tables === 2)
      return loadTables(basename(runs), { ...source, runs });
    throw new InputError(
      "give a bench folder or an ASlib folder, or else --runs with one of --features and --instances",
    );
  };
  const { scenario, notes, defaultGroups } = await load();
  return { scenario: narrow(scenario, source, defaultGroups), notes };
}
