// From a command, and what its folder holds already, to the campaign and the part of it that is to be run now.
import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError, quoted } from "../../core/errors.js";
import { makeFolder } from "../../core/text/write.js";
import { readInstance } from "../../formats/instance-file.js";
import { folderOfName } from "../../models/data/match-names.js";
import { saveModel } from "../../models/model-file.js";
import { instanceDigest } from "../digest.js";
import { type ListedInstance, listInstances, readingSchema } from "../instance-list.js";
import { Journal } from "../journal.js";
import { checkSameSettings } from "../same-settings.js";
import { adoptTables, hasJournal } from "./adopt.js";
import {
  type Campaign,
  type CampaignInstance,
  FILES,
  hasCampaign,
  modelFile,
  readCampaign,
  SEED_STRIDE,
  type Settings,
  settingsSchema,
  writeCampaign,
} from "./campaign-file.js";
import { type Entry, entrySchema } from "./entries.js";
import type { Plan } from "./ledger.js";
import { rosterOf } from "./members.js";
import type { BenchOptions } from "./options.js";
import { axisOf } from "./standing.js";

const DEFAULTS = { runs: 3, cutoff: 60, seed: 1 };

/** What the options leave open stays as it was. */
function settingsOf(options: BenchOptions, recorded?: Settings): Settings {
  const { out: folder, effort, read = {} } = options;
  if (effort !== undefined && options.cutoff !== undefined) throw new InputError("give --cutoff or --effort, not both");
  const before: Partial<Settings> & typeof DEFAULTS = recorded ?? DEFAULTS;
  const { runs = before.runs, seed = before.seed, gap = before.gap, cap = before.cap } = options;
  const cutoff = effort ?? options.cutoff ?? before.cutoff;
  const byEffort = effort !== undefined || (options.cutoff === undefined ? before.byEffort : undefined);
  // Capped runs cost so little that a longer reference search would take as much time as all of them.
  const usualReference = cap ? cutoff : 2 * cutoff;
  const referenceCutoff =
    options.referenceCutoff ??
    (cutoff === before.cutoff && before.referenceCutoff ? before.referenceCutoff : usualReference);
  const reading = {
    ...before.reading,
    ...Object.fromEntries(Object.entries(read).filter(([, value]) => value !== undefined)),
  };
  const parsed = settingsSchema.safeParse({
    ...{ cutoff, byEffort, runs, seed, referenceCutoff, reading },
    ...{ gap: gap === 0 ? undefined : gap, cap: cap === false ? undefined : cap },
  });
  if (!parsed.success)
    throw new InputError(`${parsed.error.issues[0].path.join(".")}: ${parsed.error.issues[0].message}`);
  if (!recorded) return parsed.data;

  const fixed = (settings: Settings) => ({
    measure: axisOf(settings),
    gap: settings.gap ?? 0,
    reading: settings.reading,
  });
  checkSameSettings(fixed(recorded), fixed(parsed.data), folder);
  if (cutoff < recorded.cutoff) {
    const cause = `the folder was begun with ${byEffort ? "effort" : "cutoff"} ${recorded.cutoff}, not ${cutoff}`;
    throw new InputError(`${cause}; train and evaluate score its runs at a shorter --cutoff`, { file: folder });
  }
  return parsed.data;
}

/** Its sub-folder or, where several folders are given, the one that it lies in. */
function groupOf({ name, file }: ListedInstance, paths: readonly string[]): string | undefined {
  const isGiven = () => paths.length > 1 && paths.some((path) => resolve(path) === dirname(file));
  return folderOfName(name) ?? (isGiven() ? basename(dirname(file)) : undefined);
}

/** The campaign's instances with those that are given now. A file may have moved, or been saved in another way. */
async function withInstances(
  recorded: CampaignInstance[],
  given: (ListedInstance & { group?: string })[],
  { reading }: Settings,
  { out: folder, read, onWarning, onProgress }: BenchOptions,
): Promise<CampaignInstance[]> {
  const refuse = (name: string, change: string) =>
    new InputError(`${quoted(name)} ${change} this folder's campaign; rename it, or choose another --out`, {
      file: folder,
    });
  const all = new Map(recorded.map((instance) => [instance.name, instance]));
  for (const [done, instance] of given.entries()) {
    const { name, file, sha256 } = instance;
    const before = all.get(name);
    const isSame = before?.sha256 === sha256;
    // A bad file is reported now, rather than hours into the campaign.
    const reader = { ...reading, onWarning: read?.onWarning ?? onWarning };
    const digest = (isSame && before.digest) || instanceDigest(await readInstance(file, reader));
    if (!isSame && (before?.digest ? before.digest !== digest : before?.sha256))
      throw refuse(name, "has changed since the start of");
    const optimum = instance.optimum ?? before?.optimum;
    if (optimum !== (before?.optimum ?? optimum)) throw refuse(name, "has another optimum in");
    all.set(name, { name, file, sha256, digest, group: (before ?? instance).group, optimum });
    onProgress?.({ phase: "instances", done: done + 1, total: given.length });
  }
  return [...all.values()];
}

/** What the folder holds. If that is only tables, `entries` stand for their rows. */
async function recordedIn({ out: folder, read }: BenchOptions): Promise<{ campaign?: Campaign; entries?: Entry[] }> {
  const campaign = hasCampaign(folder) ? await readCampaign(folder) : undefined;
  const adopted = hasJournal(folder)
    ? undefined
    : await adoptTables(folder, campaign, readingSchema.safeParse(read).data ?? {});
  const inTheWay = [...Object.values(FILES), "journal"].find((name) => existsSync(join(folder, name)));
  if (inTheWay && !campaign && !adopted)
    throw new InputError(`it has a ${inTheWay} but no ${FILES.campaign}; choose another --out`, { file: folder });
  return adopted ?? { campaign };
}

/** Starts the folder's campaign, or adds to it. Nothing is written unless all that is asked for fits. */
export async function openCampaign(
  paths: readonly string[],
  options: BenchOptions,
): Promise<{ campaign: Campaign; plan: Plan }> {
  const { out: folder } = options;
  const { campaign: recorded, entries } = await recordedIn(options);
  const settings = settingsOf(options, recorded?.settings);
  const { members, asked, models } = await rosterOf(options, recorded?.members ?? [], folder);
  const given = (await listInstances(paths, options)).map((each) => ({ ...each, group: groupOf(each, paths) }));
  const instances = await withInstances(recorded?.instances ?? [], given, settings, options);
  const campaign = { machines: [], ...recorded, settings, members, instances };

  for (const [digest, model] of models) {
    makeFolder(dirname(modelFile(folder, digest)));
    saveModel(modelFile(folder, digest), model);
  }
  // The tables' runs are of the revisions that were recorded, so the journal comes before any new ones.
  if (recorded && entries) {
    writeCampaign(folder, recorded);
    new Journal(folder, entrySchema).begin(entries);
  }
  writeCampaign(folder, campaign);
  const seeds = Array.from({ length: settings.runs }, (_, run) => settings.seed + run * SEED_STRIDE);
  return { campaign, plan: { instances: given.map(({ name }) => name), members: asked, seeds } };
}
