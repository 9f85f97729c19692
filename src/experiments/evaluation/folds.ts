import { InputError } from "../../core/errors.js";
import { Random } from "../../core/random.js";
import { familyNumbers, type Scenario } from "../../models/scenario.js";
import { positionOfLeast } from "../../models/statistics.js";

export interface Fold {
  name: string;
  /** The instances that it tests on. */
  rows: number[];
}

const DEFAULT_FOLDS = 10;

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

/** Whole families, the largest first, each into the fold that is smallest so far. */
function drawnFolds(scenario: Scenario, count: number, seed: number): Fold[] {
  const families: number[][] = [];
  familyNumbers(scenario).forEach((family, row) => {
    families[family] ??= [];
    families[family].push(row);
  });
  if (families.length < 2) {
    throw new InputError("cross-validation needs at least two unrelated instances", { file: scenario.name });
  }
  new Random(seed).shuffle(families);
  const folds = Array.from(
    { length: Math.min(count, families.length) },
    (_, index): Fold => ({ name: String(index + 1), rows: [] }),
  );
  for (const family of families.sort((a, b) => b.length - a.length)) {
    const smallest = folds[positionOfLeast(folds.map(({ rows }) => rows.length))];
    for (const row of family) smallest.rows.push(row);
  }
  return folds;
}

/** The data's own folds, unless it has none or a `count` asks for new ones. */
export function foldsOf(scenario: Scenario, count: number | undefined, seed: number): Fold[] {
  const given = count === undefined && scenario.instances.some(({ fold }) => fold !== undefined);
  return given ? givenFolds(scenario) : drawnFolds(scenario, count ?? DEFAULT_FOLDS, seed);
}
