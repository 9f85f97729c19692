// What several tables of runs have in common: their instances, their cutoff, their goal, and maybe some runs.
import { InputError, quoted } from "../../core/errors.js";
import { listSome } from "../model.js";
import { describeGoal, type Goal, goalOf } from "../scenario.js";
import { instanceNames, type RecordedRuns, type Recording, type RunRecord } from "./records.js";

function renamed({ name, runs, features }: Recording, names: Map<string, string>): Recording {
  const nameOf = (instance: string) => names.get(instance) ?? instance;
  const byName = <T>(items: Map<string, T>) => new Map([...items].map(([instance, item]) => [nameOf(instance), item]));
  return {
    name,
    runs: {
      ...runs,
      records: runs.records.map((record) => ({ ...record, instance: nameOf(record.instance) })),
      instances: runs.instances?.map(nameOf),
      labels: runs.labels && byName(runs.labels),
    },
    features: features && { ...features, rows: byName(features.rows) },
  };
}

/** An instance is known by its name, unless digests show that two names are one instance, or one name is two. */
export function withCommonNames(recordings: Recording[], notes: string[]): Recording[] {
  const digestOf = new Map<string, string | undefined>();
  const nameOf = new Map<string, string>();
  return recordings.map((recording) => {
    const { runs } = recording;
    const clashesWithEarlier = (name: string) => {
      const [own, earlier] = [runs.labels?.get(name)?.digest, digestOf.get(name)];
      return own && earlier && own !== earlier;
    };
    const taken = new Set(instanceNames(runs).filter((name) => !clashesWithEarlier(name)));
    const names = new Map<string, string>();
    const clashes: string[] = [];
    for (const [name, { digest }] of runs.labels ?? []) {
      const [earlier, earlierName] = [digestOf.get(name), digest && nameOf.get(digest)];
      if (!digest || earlier === digest) continue;
      if (earlierName && !taken.has(earlierName) && recording.features) names.set(name, earlierName);
      else if (earlier) {
        // A loose table of features could not tell the two apart.
        if (!recording.features)
          throw new InputError(`${quoted(name)} is another instance in an earlier table; rename one of them`, {
            file: runs.file,
          });
        names.set(name, `${name} (${digest})`);
        clashes.push(name);
      }
      taken.add(names.get(name) ?? name);
    }
    if (clashes.length > 0)
      notes.push(`${runs.file}: kept apart from other instances of the same names: ${listSome(clashes)}`);
    const common = names.size > 0 ? renamed(recording, names) : recording;
    for (const [name, { digest }] of common.runs.labels ?? []) {
      digestOf.set(name, digestOf.get(name) ?? digest);
      if (digest && !nameOf.has(digest)) nameOf.set(digest, name);
    }
    return common;
  });
}

/** The longest that any run had, unless a shorter one is asked for. */
export function commonCutoff(tables: RecordedRuns[], asked?: number): number {
  const { cutoff, file } = tables.reduce((longest, table) => (table.cutoff > longest.cutoff ? table : longest));
  if (asked !== undefined && asked > cutoff)
    throw new InputError(`the runs were cut off at ${cutoff} s, so --cutoff cannot be ${asked}`, { file });
  return asked ?? cutoff;
}

/** Times, efforts and gaps can be mixed, with a note. A quality goes only with its like. */
export function commonGoal(tables: RecordedRuns[], notes: string[]): Goal {
  const goals = tables.map(goalOf);
  const words = goals.map(describeGoal);
  const other = words.findIndex((text) => text !== words[0]);
  if (other < 0 && goals[0].kind === "quality" && tables.some(({ cutoff }) => cutoff !== tables[0].cutoff))
    notes.push("the tables are joined, though their qualities were reached with different cutoffs");
  if (other < 0) return goals[0];
  const quality = goals.findIndex(({ kind }) => kind === "quality");
  if (quality >= 0) {
    const unlike = quality === 0 ? other : quality;
    const cause = `it holds the ${words[unlike]}, which cannot be joined with the ${words[0]} of ${tables[0].file}`;
    throw new InputError(cause, { file: tables[unlike].file });
  }
  notes.push(`the tables are joined, though they measure different things: ${[...new Set(words)].join("; ")}`);
  const gap = Math.max(...goals.map((goal) => goal.gap ?? 0));
  return { kind: goals.every(({ kind }) => kind === "effort") ? "effort" : "time", ...(gap > 0 && { gap }) };
}

/** How long a run is known to have taken without success, or Infinity if its end is known. */
const knownFor = ({ end, value }: RunRecord): number =>
  end === "censored" || end === "timeout" ? value : Number.POSITIVE_INFINITY;

/** All the records. Of a run that two tables have, under the same seed, the one that tells more is kept. */
export function distinctRecords(tables: RecordedRuns[], notes: string[]): RunRecord[] {
  const kept: RunRecord[] = [];
  const placeOfSeeded = new Map<string, number>();
  const definitions = new Map<string, Set<string>>();
  for (const { records, hasSeeds } of tables) {
    const own = new Set<string>();
    for (const record of records) {
      const { instance, solver, repetition, model, row, place } = record;
      if (row?.definition && !model)
        definitions.set(solver, (definitions.get(solver) ?? new Set()).add(row.definition));
      const key = JSON.stringify([instance, solver, repetition, model]);
      if (repetition !== undefined && own.has(key))
        throw new InputError(`run ${repetition} of ${solver} on ${instance} is listed twice`, place);
      own.add(key);
      const isSeeded = hasSeeds && repetition !== undefined;
      const earlier = isSeeded ? placeOfSeeded.get(key) : undefined;
      if (earlier !== undefined) kept[earlier] = knownFor(record) > knownFor(kept[earlier]) ? record : kept[earlier];
      else if (isSeeded) placeOfSeeded.set(key, kept.push(record) - 1);
      else kept.push(record);
    }
  }
  const doubled = tables.reduce((count, { records }) => count + records.length, 0) - kept.length;
  if (doubled > 0) notes.push(`runs that more than one table has under the same seed (${doubled}) count once`);
  const changed = [...definitions].filter(([, digests]) => digests.size > 1).map(([solver]) => solver);
  if (changed.length > 0) notes.push(`the runs were made with different definitions of ${listSome(changed)}`);
  return kept;
}
