// A campaign's tables are complete, so it can go on from them where its journal is gone.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../core/errors.js";
import { readSource } from "../../core/text/read.js";
import { Table } from "../../core/text/table.js";
import { type CampaignRow, isCampaignTable } from "../../models/data/campaign-rows.js";
import { parseFeatureTable } from "../../models/data/csv-features.js";
import { Header } from "../../models/data/csv-header.js";
import { parseRunTable } from "../../models/data/csv-runs.js";
import { type Campaign, FILES, SEED_STRIDE } from "./campaign-file.js";
import type { Entry, RunEntry } from "./entries.js";

export function hasJournal(folder: string): boolean {
  const journal = join(folder, "journal");
  return existsSync(journal) && readdirSync(journal).some((name) => name.endsWith(".jsonl"));
}

/** The one of each key that comes last. */
const distinct = <Item>(items: Item[], keyOf: (item: Item) => string): Item[] => [
  ...new Map(items.map((item) => [keyOf(item), item])).values(),
];

function campaignOf(rows: CampaignRow[], cutoff: number, reading: Campaign["settings"]["reading"]): Campaign {
  const [{ measure, gap }] = rows;
  const seeds = new Set(rows.map(({ seed }) => seed));
  const seed = Math.min(...seeds);
  let runs = 1;
  while (seeds.has(seed + runs * SEED_STRIDE)) runs++;
  return {
    settings: {
      cutoff,
      byEffort: measure === "effort" || undefined,
      runs,
      seed,
      referenceCutoff: 2 * cutoff,
      gap,
      reading,
    },
    machines: [],
    members: distinct(rows, ({ solver }) => solver).map(({ solver: id, definition, model }) => ({
      id,
      definition,
      model,
      revision: 0,
    })),
    instances: distinct(rows, ({ instance }) => instance).map(({ instance: name, digest, group }) => ({
      name,
      digest,
      group,
    })),
  };
}

function runEntries(rows: CampaignRow[], { members }: Campaign): Entry[] {
  const references = distinct(rows, ({ instance }) => instance).map(
    ({ instance, best, proven }): Entry => ({ kind: "reference", instance, length: best, proven }),
  );
  const runs = rows.map(
    ({ instance, solver, seed, status, cutoff, seconds, effort, length, error, machine, trace }): RunEntry => ({
      ...{
        kind: "run",
        instance,
        solver,
        seed,
        revision: members.find(({ id }) => id === solver)?.revision || undefined,
      },
      ...{
        status: status === "superseded" ? "converged" : status,
        cutoff,
        seconds,
        effort,
        length,
        error,
        machine,
        trace,
      },
    }),
  );
  return [...references, ...runs];
}

async function featureEntries(file: string): Promise<Extract<Entry, { kind: "features" }>[]> {
  if (!existsSync(file)) return [];
  const { features, groups, rows } = parseFeatureTable(await readSource(file));
  return [...rows].map(([instance, row]) => {
    // A group that has not been measured has no cost.
    const measured = new Map(
      groups.map(({ name }, at) => [name, row.seconds[at]] as const).filter(([, cost]) => cost > 0),
    );
    const values = features.flatMap(({ name, group }, at): [string, number | null][] => {
      const value = row.values[at];
      return Number.isNaN(value) ? (measured.has(group) ? [[name, null]] : []) : [[name, value]];
    });
    return { kind: "features", instance, values: Object.fromEntries(values), seconds: Object.fromEntries(measured) };
  });
}

/** The campaign that the folder's tables stand for, and its journal's entries. Undefined if they hold no run. */
export async function adoptTables(
  folder: string,
  recorded: Campaign | undefined,
  reading: Campaign["settings"]["reading"],
): Promise<{ campaign: Campaign; entries: Entry[] } | undefined> {
  const file = join(folder, FILES.runs);
  const source = existsSync(file) ? await readSource(file) : undefined;
  if (!source?.text.trim().includes("\n")) return undefined;
  if (!isCampaignTable(new Header(new Table(source)).titles)) {
    const cause = `it has a ${FILES.runs} without traces, and no journal to go on from`;
    throw new InputError(`${cause}; choose another --out, and give both to train`, { file: folder });
  }
  const { records, cutoff } = parseRunTable(source, {});
  const rows = records.map(({ row }) => row as CampaignRow);
  const odd = rows.findIndex(({ measure, gap }) => measure !== rows[0].measure || gap !== rows[0].gap);
  if (odd >= 0) throw new InputError("the runs of one campaign have one measure and one gap", records[odd].place);

  const features = await featureEntries(join(folder, FILES.features));
  const derived = campaignOf(rows, cutoff, reading);
  const campaign = recorded ?? derived;
  const ids = new Set(campaign.members.map(({ id }) => id));
  campaign.members.push(...derived.members.filter(({ id }) => !ids.has(id)));
  const names = new Set(campaign.instances.map(({ name }) => name));
  for (const instance of [...derived.instances, ...features.map(({ instance: name }) => ({ name }))]) {
    if (!names.has(instance.name)) campaign.instances.push(instance);
    names.add(instance.name);
  }
  return { campaign, entries: [...features, ...runEntries(rows, campaign)] };
}
