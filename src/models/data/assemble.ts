import { InputError, type Place } from "../../core/errors.js";
import { listSome } from "../model.js";
import type { Scenario, ScenarioInstance } from "../scenario.js";

/** A scenario with what the user should know about how it was read. */
export interface LoadedScenario {
  scenario: Scenario;
  notes: string[];
}

export const LABELS = ["group", "family", "fold"] as const;
export type Labels = Pick<ScenarioInstance, (typeof LABELS)[number]>;

export interface RunRecord {
  instance: string;
  solver: string;
  /** A seed or a repetition's number, where the data gives one. */
  repetition?: string;
  /** Infinity for a failure. */
  seconds: number;
  isRuledOut?: boolean;
  place: Place;
}

export interface RecordedRuns {
  file: string;
  records: RunRecord[];
  /** Instances, solvers and repetitions that should be there, whether or not a record names them. */
  instances?: string[];
  solvers?: string[];
  repetitions?: number;
  hasOnlyMeans?: boolean;
  labels?: Map<string, Labels>;
  notes?: string[];
}

export interface RecordedFeatures {
  file: string;
  features: { name: string; group: string }[];
  groups: { name: string; requires: string[] }[];
  /** By instance: a value for each feature (NaN if missing) and a cost for each group. */
  rows: Map<string, { values: number[]; seconds: number[]; labels?: Labels }>;
  notes?: string[];
}

/** The most common number of runs on an instance, the greater of equals, and at least one. */
export function usualRepetitions(counts: number[]): number {
  const tally = new Map<number, number>();
  for (const count of counts) if (count > 0) tally.set(count, (tally.get(count) ?? 0) + 1);
  return [...tally].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 1;
}

function tabulateRuns({ records }: RecordedRuns, names: string[], solvers: string[], cutoff: number): number[][][] {
  const runs = new Map(names.map((name) => [name, solvers.map((): number[] => [])]));
  const seen = new Set<string>();
  for (const { instance, solver, repetition, seconds, place } of records) {
    const key = JSON.stringify([instance, solver, repetition]);
    if (repetition !== undefined && seen.has(key)) {
      throw new InputError(`run ${repetition} of ${solver} on ${instance} is listed twice`, place);
    }
    seen.add(key);
    runs.get(instance)?.[solvers.indexOf(solver)].push(seconds <= cutoff ? seconds : Number.POSITIVE_INFINITY);
  }
  return [...runs.values()];
}

/** Fills in failures for the runs that are missing, and returns a note on them. */
function failMissingRuns(instances: ScenarioInstance[], solvers: string[], repetitions?: number): string[] {
  const gaps: string[] = [];
  let missing = 0;
  solvers.forEach((solver, column) => {
    const expected = repetitions ?? usualRepetitions(instances.map(({ runs }) => runs[column].length));
    for (const { name, runs } of instances) {
      if (runs[column].length < expected) gaps.push(`${solver} on ${name}`);
      for (; runs[column].length < expected; missing++) runs[column].push(Number.POSITIVE_INFINITY);
    }
  });
  if (missing === 0) return [];
  const count =
    missing === 1 ? "1 run is missing and counts as a failure" : `${missing} runs are missing and count as failures`;
  return [`${count}: ${listSome(gaps)}`];
}

/** A solver is ruled out where a run says so and none has succeeded. */
function markRuledOut(instances: ScenarioInstance[], solvers: string[], records: RunRecord[]): void {
  const pairs = new Set(
    records.filter((run) => run.isRuledOut).map((run) => JSON.stringify([run.instance, run.solver])),
  );
  for (const instance of instances) {
    const ruledOut = solvers.filter(
      (id, solver) => pairs.has(JSON.stringify([instance.name, id])) && !instance.runs[solver].some(Number.isFinite),
    );
    if (ruledOut.length > 0) instance.ruledOut = ruledOut;
  }
}

/** An instance's name less its folders and the extensions of an instance file. */
const stemOf = (name: string): string =>
  name.replace(/^.*[\\/]/, "").replace(/(\.(a?tsp|csv|tsv|json|txt))?(\.gz)?$/i, "");

/** For each name, the candidate that equals it, or else the one that alone shares its stem. */
export function matchNames(names: string[], candidates: string[]): (string | undefined)[] {
  const exact = new Set(candidates);
  const soleOfStem = (all: string[]): Map<string, string | undefined> => {
    const sole = new Map<string, string | undefined>();
    for (const name of all) sole.set(stemOf(name), sole.has(stemOf(name)) ? undefined : name);
    return sole;
  };
  const [ours, theirs] = [soleOfStem(names), soleOfStem(candidates)];
  return names.map((name) => (exact.has(name) ? name : ours.get(stemOf(name)) && theirs.get(stemOf(name))));
}

export function instanceNames({ instances = [], records }: RecordedRuns): string[] {
  return [...new Set([...instances, ...records.map(({ instance }) => instance)])];
}

/** Joins runs and features by instance name. */
export function assembleScenario(
  { name, cutoff }: Pick<Scenario, "name" | "cutoff">,
  recorded: RecordedRuns,
  measured: RecordedFeatures,
): LoadedScenario {
  if (recorded.records.length === 0) throw new InputError("there are no runs", { file: recorded.file });
  const names = instanceNames(recorded);
  const solvers = [...new Set([...(recorded.solvers ?? []), ...recorded.records.map(({ solver }) => solver)])];
  const matches = matchNames(names, [...measured.rows.keys()]);
  const rows = matches.map((match) => (match === undefined ? undefined : measured.rows.get(match)));
  const featureless = names.filter((_, row) => !rows[row]);
  if (featureless.length === names.length) {
    const cause = `no instance of ${recorded.file} (${listSome(names)}) is among those here`;
    throw new InputError(cause, { file: measured.file });
  }
  const instances = tabulateRuns(recorded, names, solvers, cutoff).map(
    (runs, row): ScenarioInstance => ({
      name: names[row],
      ...rows[row]?.labels,
      ...recorded.labels?.get(names[row]),
      runs,
    }),
  );
  markRuledOut(instances, solvers, recorded.records);

  const notes = [
    ...(recorded.notes ?? []),
    ...(measured.notes ?? []),
    ...failMissingRuns(instances, solvers, recorded.repetitions),
  ];
  const matched = new Set(matches);
  const unrun = [...measured.rows.keys()].filter((instance) => !matched.has(instance));
  if (featureless.length > 0) notes.push(`all features are missing for ${listSome(featureless)}`);
  if (unrun.length > 0) notes.push(`left out, having features but no runs: ${listSome(unrun)}`);
  const hopeless = solvers.filter((_, column) => !instances.some(({ runs }) => runs[column].some(Number.isFinite)));
  if (hopeless.length > 0) notes.push(`no run succeeds of ${listSome(hopeless)}`);

  const features = measured.features.map((feature, column) => ({
    ...feature,
    values: rows.map((row) => row?.values[column] ?? Number.NaN),
  }));
  const featureGroups = measured.groups.map((group, column) => ({
    ...group,
    seconds: rows.map((row) => row?.seconds[column] ?? 0),
  }));
  return {
    scenario: {
      name,
      cutoff,
      solvers,
      instances,
      features,
      featureGroups,
      ...(recorded.hasOnlyMeans && { hasOnlyMeans: true }),
    },
    notes,
  };
}
