import { InputError, quoted } from "../../core/errors.js";
import { Random } from "../../core/random.js";
import { familyNumbers, keepInstances, type Scenario, type ScenarioInstance } from "../../models/scenario.js";
import { positionOfLeast } from "../../models/statistics.js";

export interface Fold {
  name: string;
  /** The instances that it tests on. */
  rows: number[];
}

/** A fold as two scenarios, so that nothing of the one can reach training on the other. */
export interface Split {
  fold: Fold;
  training: Scenario;
  test: Scenario;
}

/** So many folds, drawn anew, or whole groups. */
export type Folds = number | "group";

export const DEFAULT_FOLDS = 10;
/** With more groups than this, several share a fold. */
const MOST_GROUP_FOLDS = 20;

/** The given group, else the folder in the name, else the name's first word. */
export function groupOf({ name, group }: ScenarioInstance): string {
  const folders = name
    .split("/")
    .slice(0, -1)
    .filter((part) => part !== ".");
  return group ?? (folders.slice(0, 3).join("/") || (/^\p{L}+/u.exec(name)?.[0] ?? "other"));
}

/** The rows that have each label. */
function rowsBy<Label>(labels: Label[]): Map<Label, number[]> {
  const rows = new Map(labels.map((label): [Label, number[]] => [label, []]));
  for (const [row, label] of labels.entries()) rows.get(label)?.push(row);
  return rows;
}

function givenFolds({ instances, name: file }: Scenario): Fold[] {
  const folds = new Map<string, number[]>();
  const foldOfFamily = new Map<string, string>();
  instances.forEach(({ name, fold, family }, row) => {
    if (fold === undefined) {
      throw new InputError(`${name} has no fold, though others do; --folds N draws new ones`, { file });
    }
    const relatives = family === undefined ? fold : (foldOfFamily.get(family) ?? fold);
    if (relatives !== fold) {
      const cause = `the family ${family} is split between folds ${relatives} and ${fold}; --folds N draws new ones`;
      throw new InputError(cause, { file });
    }
    if (family !== undefined) foldOfFamily.set(family, fold);
    if (!folds.has(fold)) folds.set(fold, []);
    folds.get(fold)?.push(row);
  });
  if (folds.size < 2) throw new InputError("all instances are in one fold; --folds N draws new ones", { file });
  return [...folds]
    .map(([name, rows]) => ({ name, rows }))
    .sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
}

/** Whole sets of rows, the largest first, each into the fold that is smallest so far. */
function deal(sets: number[][], count: number, seed: number): Fold[] {
  new Random(seed).shuffle(sets);
  const folds = Array.from(
    { length: Math.min(count, sets.length) },
    (_, index): Fold => ({ name: String(index + 1), rows: [] }),
  );
  for (const set of sets.sort((a, b) => b.length - a.length)) {
    const smallest = folds[positionOfLeast(folds.map(({ rows }) => rows.length))];
    for (const row of set) smallest.rows.push(row);
  }
  return folds;
}

function drawnFolds(scenario: Scenario, count: number, seed: number): Fold[] {
  const families = [...rowsBy(familyNumbers(scenario)).values()];
  if (families.length < 2) {
    throw new InputError("cross-validation needs at least two unrelated instances", { file: scenario.name });
  }
  return deal(families, count, seed);
}

function groupFolds({ instances, name: file }: Scenario, seed: number): Fold[] {
  const groups = rowsBy(instances.map(groupOf));
  if (groups.size < 2) {
    const cause = `--folds group needs two groups, and all instances are in ${quoted([...groups.keys()][0])}`;
    throw new InputError(`${cause}; put them in sub-folders, or give the table a column group`, { file });
  }
  if (groups.size > MOST_GROUP_FOLDS) return deal([...groups.values()], DEFAULT_FOLDS, seed);
  return [...groups].map(([name, rows]) => ({ name, rows }));
}

/** The data's own folds, unless it has none or others are asked for. */
export function foldsOf(scenario: Scenario, folds: Folds | undefined, seed: number): Fold[] {
  if (folds === "group") return groupFolds(scenario, seed);
  const given = folds === undefined && scenario.instances.some(({ fold }) => fold !== undefined);
  return given ? givenFolds(scenario) : drawnFolds(scenario, folds ?? DEFAULT_FOLDS, seed);
}

/**
 * Training gets the `recorded` runs of the instances that have no relative in the fold, and estimates what they lack
 * from those alone. The test gets the `scored` runs, which have estimates already.
 */
export function splitAt(fold: Fold, recorded: Scenario, scored: Scenario): Split {
  const families = familyNumbers(recorded);
  const held = new Set(fold.rows.map((row) => families[row]));
  const others = [...families.keys()].filter((row) => !held.has(families[row]));
  if (others.length === 0) {
    throw new InputError(`every instance has a relative in ${fold.name}, so none is left to train on`, {
      file: recorded.name,
    });
  }
  return { fold, training: keepInstances(recorded, others), test: keepInstances(scored, fold.rows) };
}
