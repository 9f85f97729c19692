// What a tuning is to do, as its folder records it. The budget is no part of that, so a larger one can go on.
import { existsSync, readFileSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import * as z from "zod";
import { checkSolverIds, PORTFOLIO_FORMAT } from "../../choosing/portfolio.js";
import { portfolioSchema } from "../../choosing/portfolio-schema.js";
import { InputError } from "../../core/errors.js";
import { readJson } from "../../core/text/read-json.js";
import { checkStored } from "../../core/text/stored.js";
import { checkOutputs, writeAtomically } from "../../core/text/write.js";
import { listSome, MODEL_FORMAT } from "../../models/model.js";
import { createMembers, loadPortfolio } from "../../running/members.js";
import { NODE } from "../../running/node-host.js";
import { type ListedInstance, listInstances, readingSchema } from "../instance-list.js";
import { checkSameSettings } from "../same-settings.js";
import { CUTOFFS, defaultCutoff } from "./budget.js";
import type { TuneOptions } from "./options.js";

const FORMAT = "tspfolio-tuning";
const VERSION = 1;
const FEWEST_INSTANCES = 2;

const optionsSchema = z.object({
  out: z.string().min(1),
  budget: z.number().positive().optional(),
  effort: z.number().positive().optional(),
  members: z.int().positive().default(4),
  cutoff: z.number().positive().optional(),
  gap: z.number().nonnegative().default(0),
  seed: z.int().nonnegative().default(1),
  jobs: z.int().positive().default(availableParallelism),
  read: readingSchema.default({}),
});

const settingsSchema = z.object({
  byEffort: z.boolean(),
  cutoff: z.number().positive(),
  gap: z.number().nonnegative(),
  seed: z.int().nonnegative(),
  reading: readingSchema,
  portfolio: portfolioSchema,
  solvers: z.array(z.string()).min(1),
  instances: z.array(z.object({ name: z.string(), sha256: z.string(), optimum: z.number().optional() })),
});

export interface Tuning {
  settings: z.infer<typeof settingsSchema>;
  instances: ListedInstance[];
  files: { portfolio: string; model: string; folder: string; record: string };
  budget: number;
  /** How many runs spend the budget at once without using it up faster: the jobs by the clock, and 1 by effort. */
  cores: number;
  members: number;
  jobs: number;
}

function filesFor(out: string): Tuning["files"] {
  const stem = out.replace(/\.json$/i, "");
  const folder = `${stem}.tuning`;
  return { portfolio: out, model: `${stem}.model.json`, folder, record: join(folder, "tuning.json") };
}

async function readRecord(file: string): Promise<Tuning["settings"] | undefined> {
  if (!existsSync(file)) return undefined;
  const schema = z.object({ version: z.literal(VERSION), settings: settingsSchema });
  const kind = { noun: "tuning", format: FORMAT, version: VERSION, schema };
  return (await readJson(file, (data, locate) => checkStored(kind, data, locate))).settings;
}

/** The results may lie among the instances, so a slip in `--out` could cost one of those. */
function checkReplaceable(file: string, format: string, noun: string): void {
  const isInTheWay = statSync(file, { throwIfNoEntry: false })?.size && !readFileSync(file, "utf8").includes(format);
  if (isInTheWay) throw new InputError(`it exists and is no ${noun}; choose another --out`, { file });
}

/** Without its own files, which may lie among them, and without copies, which could end up on both sides of the test. */
async function distinctInstances(paths: readonly string[], files: Tuning["files"], options: TuneOptions) {
  const listed = await listInstances(paths, { ...options, besides: Object.values(files) });
  const isCopy = ({ sha256 }: ListedInstance, at: number) => listed.findIndex((one) => one.sha256 === sha256) < at;
  const copies = listed.filter(isCopy).map(({ name }) => name);
  if (copies.length > 0) options.onWarning?.(`left out, being copies of other instances: ${listSome(copies)}`);
  const instances = listed.filter((instance, at) => !isCopy(instance, at));
  if (instances.length >= FEWEST_INSTANCES) return instances;
  throw new InputError(
    `tuning needs at least ${FEWEST_INSTANCES} instances, so that one can be set aside for the test`,
  );
}

/** The tuning that these paths and options ask for. */
export async function defineTuning(paths: readonly string[], options: TuneOptions): Promise<Tuning> {
  const parsed = optionsSchema.safeParse(options);
  if (!parsed.success)
    throw new InputError(`${parsed.error.issues[0].path.join(".")}: ${parsed.error.issues[0].message}`);
  const { out, effort, members, gap, seed, jobs, read: reading } = parsed.data;
  const [budget, byEffort] = [effort ?? options.budget, effort !== undefined];
  if (budget === undefined || (byEffort && options.budget)) throw new InputError("give either --budget or --effort");
  const files = filesFor(out);
  const recorded = await readRecord(files.record);
  const instances = await distinctInstances(paths, files, options);
  // The shipped portfolio may have changed since the tuning began, and the default cutoff changes with the budget.
  const portfolio = await loadPortfolio(NODE, options.portfolio ?? recorded?.portfolio);
  const givenFile = typeof options.portfolio === "string" ? options.portfolio : undefined;
  checkOutputs([files.portfolio, files.model], [...paths, givenFile, portfolio.model, options.optima]);
  checkReplaceable(files.portfolio, PORTFOLIO_FORMAT, "portfolio");
  checkReplaceable(files.model, MODEL_FORMAT, "model");

  const solvers = options.solvers ?? portfolio.solvers.map(({ id }) => id);
  checkSolverIds(portfolio, solvers);
  for (const { id, whyUnavailable } of createMembers(NODE, portfolio, options)) {
    const obstacle = solvers.includes(id) && whyUnavailable?.();
    if (obstacle) throw new InputError(`${id} cannot run: ${obstacle}`);
  }
  const cores = byEffort ? 1 : jobs;
  const cutoff = options.cutoff ?? recorded?.cutoff ?? defaultCutoff(cores * budget);
  const leastBudget = Math.ceil((CUTOFFS.fewest * cutoff) / cores);
  if (budget < leastBudget)
    throw new InputError(`with a cutoff of ${cutoff} s, tuning needs a budget of at least ${leastBudget} s`);

  const identities = instances.map(({ name, sha256, optimum }) => ({ name, sha256, optimum }));
  const settings: Tuning["settings"] = {
    byEffort,
    cutoff,
    gap,
    seed,
    reading,
    portfolio,
    solvers,
    instances: identities,
  };
  const named = ({ byEffort, ...rest }: typeof settings) => ({ measure: byEffort ? "effort" : "seconds", ...rest });
  if (recorded) checkSameSettings(named(recorded), named(settings), files.folder);
  return { settings, instances, files, budget, cores, members, jobs };
}

export function recordTuning({ settings, files }: Tuning): void {
  writeAtomically(files.record, `${JSON.stringify({ format: FORMAT, version: VERSION, settings }, null, 2)}\n`);
}
