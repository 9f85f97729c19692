import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import * as z from "zod";
import type { SolverDefinition } from "../../choosing/portfolio.js";
import { portfolioSchema } from "../../choosing/portfolio-schema.js";
import { readJson } from "../../core/text/read-json.js";
import { checkStored, type Locate } from "../../core/text/stored.js";
import { writeAtomically } from "../../core/text/write.js";
import { dataDigest } from "../digest.js";
import { readingSchema } from "../instance-list.js";
import { machineSchema } from "./machine.js";

const FORMAT = "tspfolio-campaign";
const VERSION = 2;
export const FILES = { campaign: "campaign.json", runs: "runs.csv", features: "features.csv", optima: "optima.txt" };
/** Restarts count up from a run's seed, so independent runs need seeds far apart. */
export const SEED_STRIDE = 100_000;
const DEFINITION_DIGITS = 8;

/** Those of the latest command, which the next one takes for its defaults. */
export const settingsSchema = z.object({
  cutoff: z.number().positive(),
  byEffort: z.boolean().optional(),
  runs: z.int().positive(),
  seed: z.int().nonnegative(),
  referenceCutoff: z.number().positive(),
  gap: z.number().nonnegative().optional(),
  cap: z.number().min(1).optional(),
  reading: readingSchema,
});

/** A solver, or a selector that is timed beside the solvers. */
const memberSchema = z.object({
  id: z.string(),
  /** The solver alone, or all that the selector chooses from. Absent if the member is known only from a table. */
  portfolio: portfolioSchema.optional(),
  /** The digest of those definitions. */
  definition: z.string().optional(),
  /** The digest of a selector's model, of which the folder keeps a copy. */
  model: z.hex().optional(),
  /** Counts up when its runs are redone. Only those of the latest revision count. */
  revision: z.int().nonnegative(),
  /** Set until that is finished, so that the same command resumes and does not start again. */
  isBeingRedone: z.boolean().optional(),
});

/** One that is known only from a table has no file. */
const instanceSchema = z.object({
  name: z.string(),
  file: z.string().optional(),
  sha256: z.string().optional(),
  digest: z.string().optional(),
  group: z.string().optional(),
  optimum: z.number().optional(),
});

const schema = z.object({
  settings: settingsSchema,
  /** The cutoff of the runs from format version 1, which do not state their own. */
  firstCutoff: z.number().positive().optional(),
  machines: z.array(machineSchema),
  members: z.array(memberSchema),
  instances: z.array(instanceSchema),
});

/** All that a benchmark folder has been asked for so far. */
export type Campaign = z.infer<typeof schema>;
export type Settings = Campaign["settings"];
export type CampaignInstance = z.infer<typeof instanceSchema>;
export type CampaignMember = z.infer<typeof memberSchema>;

/** Neither a description nor the folders of a program and its files are part of what a solver is. */
export function definitionDigest(definitions: SolverDefinition[]): string {
  const essentials = definitions.map(({ description: _, ...definition }) =>
    "command" in definition
      ? { ...definition, command: definition.command?.map((word) => basename(word)) }
      : definition,
  );
  return dataDigest(essentials).slice(0, DEFINITION_DIGITS);
}

const firstVersion = z
  .object({
    version: z.literal(1),
    settings: settingsSchema.extend({ definitions: portfolioSchema }),
    instances: z.array(instanceSchema),
  })
  .transform(
    ({ settings: { definitions, ...settings }, instances }): Campaign => ({
      ...{ settings, firstCutoff: settings.cutoff, machines: [], instances },
      members: definitions.solvers.map((solver) => ({
        ...{ id: solver.id, portfolio: { ...definitions, solvers: [solver] } },
        ...{ definition: definitionDigest([solver]), revision: 0 },
      })),
    }),
  );

function checkCampaign(data: unknown, locate: Locate): Campaign {
  const own: z.ZodType<Campaign> =
    Object(data).version === 1 ? firstVersion : schema.extend({ version: z.literal(VERSION) });
  const { settings, firstCutoff, machines, members, instances } = checkStored(
    { noun: "campaign", format: FORMAT, version: VERSION, schema: own },
    data,
    locate,
  );
  return { settings, firstCutoff, machines, members, instances };
}

export const hasCampaign = (folder: string): boolean => existsSync(join(folder, FILES.campaign));

export const readCampaign = (folder: string): Promise<Campaign> =>
  readJson(join(folder, FILES.campaign), checkCampaign);

export function writeCampaign(folder: string, campaign: Campaign): void {
  writeAtomically(
    join(folder, FILES.campaign),
    `${JSON.stringify({ format: FORMAT, version: VERSION, ...campaign }, null, 2)}\n`,
  );
}

export const modelFile = (folder: string, digest: string): string => join(folder, "models", `${digest}.json`);
