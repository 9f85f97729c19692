import { existsSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod";
import { portfolioSchema } from "../../choosing/portfolio-schema.js";
import { readJson } from "../../core/text/read-json.js";
import { checkStored } from "../../core/text/stored.js";
import { writeAtomically } from "../../core/text/write.js";
import { LAYOUTS, MEASURES, METRICS, ROLES } from "../../formats/options.js";

const FORMAT = "tspfolio-campaign";
const VERSION = 1;
export const FILES = { campaign: "campaign.json", runs: "runs.csv", features: "features.csv", optima: "optima.txt" };
/** Restarts count up from a run's seed, so independent runs need seeds far apart. */
const SEED_STRIDE = 100_000;

export const settingsSchema = z.object({
  solvers: z.array(z.string()).min(1),
  cutoff: z.number().positive(),
  runs: z.int().positive(),
  seed: z.int().nonnegative(),
  referenceCutoff: z.number().positive(),
  gap: z.number().nonnegative().optional(),
  definitions: portfolioSchema,
  reading: z.object({
    as: z.enum(LAYOUTS).optional(),
    columns: z.array(z.enum(ROLES)).readonly().optional(),
    metric: z.enum(METRICS).optional(),
    header: z.boolean().optional(),
    measure: z.enum(MEASURES).optional(),
    oneWay: z.boolean().optional(),
    sheet: z.string().optional(),
    decimal: z.enum(["point", "comma"]).optional(),
    encoding: z.string().optional(),
  }),
});

const schema = z.object({
  settings: settingsSchema,
  instances: z.array(
    z.object({ name: z.string(), file: z.string(), sha256: z.string(), optimum: z.number().optional() }),
  ),
});

/** What a benchmark folder is to hold. */
export type Campaign = z.infer<typeof schema>;
export type CampaignInstance = Campaign["instances"][number];

export const seedsOf = ({ settings: { runs, seed } }: Campaign): number[] =>
  Array.from({ length: runs }, (_, run) => seed + run * SEED_STRIDE);

export const hasCampaign = (folder: string): boolean => existsSync(join(folder, FILES.campaign));

export function readCampaign(folder: string): Promise<Campaign> {
  const kind = {
    noun: "campaign",
    format: FORMAT,
    version: VERSION,
    schema: schema.extend({ version: z.literal(VERSION) }),
  };
  return readJson(join(folder, FILES.campaign), (data, locate) => checkStored(kind, data, locate));
}

export function writeCampaign(folder: string, campaign: Campaign): void {
  writeAtomically(
    join(folder, FILES.campaign),
    `${JSON.stringify({ format: FORMAT, version: VERSION, ...campaign }, null, 2)}\n`,
  );
}
