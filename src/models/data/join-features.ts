import { InputError } from "../../core/errors.js";
import { listSome } from "../model.js";
import type { Feature, FeatureGroup, Scenario } from "../scenario.js";
import { matchNames } from "./match-names.js";
import type { Labels, RecordedFeatures } from "./records.js";

export interface JoinedFeatures extends Pick<Scenario, "features" | "featureGroups"> {
  /** Undefined for an instance that no table has. */
  labels: (Labels | undefined)[];
  notes: string[];
}

function ensure<Item extends { name: string }>(items: Map<string, Item>, fresh: Item): Item {
  if (!items.has(fresh.name)) items.set(fresh.name, fresh);
  return items.get(fresh.name) as Item;
}

/** The named instances' features from all the tables, which may add rows or columns. Of two values the first holds. */
export function joinFeatures(names: string[], tables: RecordedFeatures[]): JoinedFeatures {
  const features = new Map<string, Feature>();
  const groups = new Map<string, FeatureGroup>();
  const labels: JoinedFeatures["labels"] = names.map(() => undefined);
  const notes = tables.flatMap((table) => table.notes ?? []);
  const unrun = new Set<string>();

  for (const table of tables) {
    const matches = matchNames(names, [...table.rows.keys()]);
    if (matches.every((match) => match === undefined))
      throw new InputError(`no instance of the runs (${listSome(names)}) is among those here`, { file: table.file });
    const matched = new Set(matches);
    for (const name of table.rows.keys()) if (!matched.has(name)) unrun.add(name);

    const ownFeatures = table.features.map((each) =>
      ensure(features, { ...each, values: names.map(() => Number.NaN) }),
    );
    const ownGroups = table.groups.map((each) => ensure(groups, { ...each, seconds: names.map(() => Number.NaN) }));
    const differing = new Set<string>();
    for (const [at, match] of matches.entries()) {
      const row = match === undefined ? undefined : table.rows.get(match);
      if (!row) continue;
      labels[at] = { ...row.labels, ...labels[at] };
      const supplied = new Set<string>();
      for (const [column, value] of row.values.entries()) {
        const { values, group } = ownFeatures[column];
        if (Number.isNaN(value) || values[at] === value) continue;
        if (Number.isNaN(values[at])) {
          values[at] = value;
          supplied.add(group);
        } else differing.add(names[at]);
      }
      for (const [column, { name, seconds }] of ownGroups.entries()) {
        if (Number.isNaN(seconds[at]) || supplied.has(name)) seconds[at] = (seconds[at] || 0) + row.seconds[column];
      }
    }
    if (differing.size > 0)
      notes.push(`${table.file}: an earlier table's values hold, where these differ for ${listSome([...differing])}`);
  }

  const featureless = names.filter((_, at) => !labels[at]);
  if (featureless.length > 0) notes.push(`all features are missing for ${listSome(featureless)}`);
  if (unrun.size > 0) notes.push(`left out, having features but no runs: ${listSome([...unrun])}`);
  const featureGroups = [...groups.values()].map((group) => ({
    ...group,
    seconds: group.seconds.map((cost) => cost || 0),
  }));
  return { features: [...features.values()], featureGroups, labels, notes };
}
