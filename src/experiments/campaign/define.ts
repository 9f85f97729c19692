import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { checkSolverIds } from "../../choosing/portfolio.js";
import { InputError, quoted } from "../../core/errors.js";
import { readBytes, STANDARD_INPUT } from "../../core/text/read.js";
import { readInstance } from "../../formats/instance-file.js";
import { findInstances } from "../../formats/instance-paths.js";
import { readOptima } from "../../formats/optima-file.js";
import type { ReadOptions } from "../../formats/options.js";
import { matchNames } from "../../models/data/assemble.js";
import { listSome } from "../../models/model.js";
import { createMembers, loadPortfolio } from "../../running/members.js";
import { NODE, withProgram } from "../../running/node-host.js";
import { checkSameSettings } from "../same-settings.js";
import { type Campaign, FILES, hasCampaign, readCampaign, settingsSchema, writeCampaign } from "./campaign-file.js";
import type { BenchOptions, CampaignOptions } from "./options.js";

export const digestOf = async (file: string): Promise<string> =>
  createHash("sha256")
    .update(await readBytes(file))
    .digest("hex");

async function settingsOf(options: CampaignOptions, begunWith?: string[]): Promise<Campaign["settings"]> {
  const { runs = 3, cutoff = 60, seed = 1, referenceCutoff = 2 * cutoff, gap, read: reading = {} } = options;
  const portfolio = await loadPortfolio(NODE, options.portfolio);
  checkSolverIds(portfolio, options.solvers ?? []);
  // The shipped portfolio may have grown since a campaign began.
  const ids = options.solvers ?? (options.portfolio ? undefined : begunWith);
  const chosen = portfolio.solvers.filter(({ id }) => ids?.includes(id) ?? true);
  const definitions = { ...portfolio, solvers: chosen.map((definition) => withProgram(definition, options)) };
  for (const solver of createMembers(NODE, definitions, {})) {
    const obstacle = solver.whyUnavailable?.();
    if (obstacle) throw new InputError(`${solver.id} cannot run: ${obstacle}`);
  }
  const solvers = chosen.map(({ id }) => id);
  const parsed = settingsSchema.safeParse({ solvers, cutoff, runs, seed, referenceCutoff, gap, definitions, reading });
  if (parsed.success) return parsed.data;
  throw new InputError(`${parsed.error.issues[0].path.join(".")}: ${parsed.error.issues[0].message}`);
}

/** The campaign that these paths and options ask for. */
export async function defineCampaign(paths: readonly string[], options: BenchOptions): Promise<Campaign> {
  if (paths.length === 0 || paths.includes(STANDARD_INPUT))
    throw new InputError("a campaign needs its instances in files");
  const settings = await settingsOf(
    options,
    hasCampaign(options.out) ? (await readCampaign(options.out)).settings.solvers : undefined,
  );
  const found = findInstances(paths, [
    options.optima,
    typeof options.portfolio === "string" ? options.portfolio : undefined,
  ]);
  const optima =
    options.optima === undefined ? new Map<string, number>() : await readOptima(options.optima, options.read);
  const listed = matchNames(
    found.map(({ name }) => name),
    [...optima.keys()],
  );
  const instances: Campaign["instances"] = [];
  for (const [at, { name, file }] of found.entries()) {
    instances.push({
      name,
      file: resolve(file),
      sha256: await digestOf(file),
      optimum: optima.get(listed[at] ?? name),
    });
  }
  const unlisted = instances.filter(({ optimum }) => optimum === undefined).map(({ name }) => name);
  if (options.optima !== undefined && unlisted.length > 0) {
    options.onWarning?.(`${options.optima} has no length for ${listSome(unlisted)}; a best-known one is used`);
  }
  return { settings, instances };
}

function checkSameInstances(recorded: Campaign, asked: Campaign, folder: string): void {
  const refuse = (name: string, change: string) =>
    new InputError(`${quoted(name)} ${change} this folder's campaign; repeat its settings, or choose another --out`, {
      file: folder,
    });
  const earlier = new Map(recorded.instances.map((instance) => [instance.name, instance]));
  for (const { name, sha256, optimum } of asked.instances) {
    const known = earlier.get(name);
    if (!known) throw refuse(name, "is not part of");
    if (known.sha256 !== sha256) throw refuse(name, "has changed since the start of");
    if (known.optimum !== optimum) throw refuse(name, "has another optimum in");
    earlier.delete(name);
  }
  for (const name of earlier.keys()) throw refuse(name, "was not given, but is part of");
}

/** Starts the campaign in the folder, or checks that it is the one there. Instance files may have moved. */
export async function openCampaign(folder: string, campaign: Campaign, read?: ReadOptions): Promise<void> {
  if (hasCampaign(folder)) {
    const recorded = await readCampaign(folder);
    checkSameSettings(recorded.settings, campaign.settings, folder);
    checkSameInstances(recorded, campaign, folder);
  } else {
    const inTheWay = [...Object.values(FILES), "journal"].find((name) => existsSync(join(folder, name)));
    if (inTheWay)
      throw new InputError(`it has a ${inTheWay} but no ${FILES.campaign}; choose another --out`, { file: folder });
    // A bad file is reported now, rather than hours into the campaign.
    for (const { file } of campaign.instances) await readInstance(file, read);
  }
  writeCampaign(folder, campaign);
}
