import { InputError } from "../../core/errors.js";
import { listSome } from "../model.js";
import { type Goal, type Scenario, type ScenarioInstance, type SelectorRuns, unfinishedRuns } from "../scenario.js";
import { joinFeatures } from "./join-features.js";
import { commonCutoff, commonGoal, distinctRecords, withCommonNames } from "./join-runs.js";
import { instanceNames, type Labels, type RecordedFeatures, type Recording, type RunRecord } from "./records.js";
import { rescore, type Scoring } from "./rescore.js";

/** A scenario with what the user should know about how it was read. */
export interface LoadedScenario {
  scenario: Scenario;
  notes: string[];
}

const FAILED = Number.POSITIVE_INFINITY;

/** A run's time or quality, or Infinity if it failed. Undefined if it was stopped before the cutoff. */
function finishedValue({ end, value }: RunRecord, cutoff: number, { kind }: Goal): number | undefined {
  if (kind === "quality") return value;
  if (end === "solved") return value <= cutoff ? value : FAILED;
  return (end === "censored" || end === "timeout") && value < cutoff ? undefined : FAILED;
}

function tabulate(
  records: RunRecord[],
  names: string[],
  solvers: string[],
  cutoff: number,
  goal: Goal,
): ScenarioInstance[] {
  const empty = () => solvers.map((): number[] => []);
  const instances = new Map(names.map((name): [string, ScenarioInstance] => [name, { name, runs: empty() }]));
  const columns = new Map(solvers.map((solver, column) => [solver, column]));
  const keyOf = ({ instance, solver }: RunRecord) => JSON.stringify([instance, solver]);
  const solved = new Set(records.filter(({ end }) => end === "solved").map(keyOf));
  for (const record of records) {
    const instance = instances.get(record.instance) as ScenarioInstance;
    const column = columns.get(record.solver) as number;
    const value = finishedValue(record, cutoff, goal);
    if (value === undefined) {
      instance.censored ??= empty();
      instance.censored[column].push(record.value);
    } else instance.runs[column].push(value);
    // A solver is ruled out where a run says so and none has succeeded.
    if (record.end === "ruled-out" && !solved.has(keyOf(record)))
      instance.ruledOut = solvers.filter((id) => id === record.solver || instance.ruledOut?.includes(id));
  }
  return [...instances.values()];
}

/** A selector is scored on its real runs alone, so those that were stopped early are left out. */
function selectorRunsOf(
  records: RunRecord[],
  names: string[],
  cutoff: number,
  goal: Goal,
  notes: string[],
): SelectorRuns[] {
  const rows = new Map(names.map((name, row) => [name, row]));
  const selectors = new Map<string, SelectorRuns>();
  let unused = 0;
  for (const record of records) {
    const { solver: name, model } = record;
    if (model === undefined) continue;
    const [row, value] = [rows.get(record.instance), finishedValue(record, cutoff, goal)];
    if (row === undefined || value === undefined) {
      unused++;
      continue;
    }
    const selector = selectors.get(`${model} ${name}`) ?? { name, model, runs: names.map(() => []) };
    selector.runs[row].push(value);
    selectors.set(`${model} ${name}`, selector);
  }
  if (unused > 0)
    notes.push(
      `left out, being stopped early or on an instance that no solver has run on: ${unused} runs of selectors`,
    );
  return [...selectors.values()];
}

function notesOnGaps(scenario: Scenario): string[] {
  const { instances, solvers } = scenario;
  const notes: string[] = [];
  const unknown = instances.flatMap(({ name, runs, censored }) =>
    solvers.flatMap((id, solver) => (runs[solver].length > 0 || censored?.[solver].length ? [] : `${id} on ${name}`)),
  );
  if (unknown.length > 0) notes.push(`never run, so unknown and no failure: ${listSome(unknown)}`);
  const { censored } = unfinishedRuns(scenario);
  if (censored > 0) notes.push(`runs that were stopped before the cutoff (${censored}) are censored, and no failures`);
  const hopeless = solvers.filter((_, solver) => !instances.some(({ runs }) => runs[solver].some(Number.isFinite)));
  if (hopeless.length > 0) notes.push(`no run succeeds of ${listSome(hopeless)}`);
  return notes;
}

/** Those of the listed names that the records have, in the list's order, with a note on the others. */
function withRuns(listed: string[], found: string[], notes: string[]): string[] {
  const present = new Set(found);
  const all = [...new Set([...listed, ...found])];
  const absent = all.filter((name) => !present.has(name));
  if (absent.length > 0) notes.push(`left out, having no runs: ${listSome(absent)}`);
  return all.filter((name) => present.has(name));
}

export interface Assembly extends Scoring {
  /** A shorter one than the longest that is recorded. */
  cutoff?: number;
  /** Features that belong to no one recording. They go before the recordings' own. */
  features?: RecordedFeatures[];
  /** Features that only fill what all others lack. */
  computed?: RecordedFeatures[];
}

/** Joins runs and features by instance. */
export function assembleScenario(given: Recording[], assembly: Assembly = {}): LoadedScenario {
  const empty = given.find(({ runs }) => runs.records.length === 0);
  if (empty) throw new InputError("there are no runs", { file: empty.runs.file });
  const notes: string[] = [];
  const recordings = withCommonNames(given, notes);
  const recorded = recordings.map(({ runs }) => runs);
  const cutoff = commonCutoff(recorded, assembly.cutoff);
  const tables = rescore(recorded, assembly, cutoff);
  notes.push(...tables.flatMap((table) => table.notes ?? []));
  const goal = commonGoal(tables, notes);
  const records = distinctRecords(tables, notes);
  const ofSolvers = records.filter(({ model }) => model === undefined);
  if (ofSolvers.length === 0) throw new InputError("no run of a solver can be scored", { file: tables[0].file });

  const names = withRuns(
    tables.flatMap(instanceNames),
    ofSolvers.map(({ instance }) => instance),
    notes,
  );
  const solvers = withRuns(
    tables.flatMap((table) => table.solvers ?? []),
    ofSolvers.map(({ solver }) => solver),
    notes,
  );
  const { features = [], computed = [] } = assembly;
  const own = recordings.flatMap((recording) => recording.features ?? []);
  const { labels, notes: featureNotes, ...columns } = joinFeatures(names, [...features, ...own, ...computed]);
  const mismatched: string[] = [];
  const instances = tabulate(ofSolvers, names, solvers, cutoff, goal).map(({ name, ...runs }, row) => {
    const stated: Labels = Object.assign({}, ...tables.map((table) => table.labels?.get(name)).reverse());
    if (stated.digest && stated.digest !== (labels[row]?.digest ?? stated.digest)) mismatched.push(name);
    return { name, ...labels[row], ...stated, ...runs };
  });
  if (mismatched.length > 0)
    notes.push(`by their digests, the features and the runs are of different instances: ${listSome(mismatched)}`);
  const selectorRuns = selectorRunsOf(records, names, cutoff, goal, notes);
  const scenario: Scenario = {
    ...{ name: [...new Set(given.map(({ name }) => name))].join(" + "), cutoff, solvers, instances, ...columns },
    ...(tables.some(({ hasOnlyMeans }) => hasOnlyMeans) && { hasOnlyMeans: true }),
    ...((goal.kind !== "time" || goal.gap) && { goal }),
    ...(selectorRuns.length > 0 && { selectorRuns }),
  };
  return { scenario, notes: [...notes, ...featureNotes, ...notesOnGaps(scenario)] };
}
