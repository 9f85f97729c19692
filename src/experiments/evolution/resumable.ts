import { existsSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod";
import { checkSolverIds, type Programs } from "../../choosing/portfolio.js";
import { InputError } from "../../core/errors.js";
import { readJson } from "../../core/text/read-json.js";
import { checkStored } from "../../core/text/stored.js";
import { makeFolder, writeAtomically } from "../../core/text/write.js";
import { formatOptima } from "../../formats/optima-file.js";
import { formatTsplib } from "../../formats/tsplib-write.js";
import { generate, recipeName } from "../../instances/generators/generate.js";
import { MUTATION_NAMES } from "../../instances/generators/mutations.js";
import { parseRecipe } from "../../instances/generators/recipe.js";
import { loadPortfolio } from "../../running/members.js";
import { NODE, solve } from "../../running/node-host.js";
import { holdingFolder } from "../lock.js";
import { checkSameSettings } from "../same-settings.js";
import type { Runner } from "./duel.js";
import { type Evolution, type EvolutionSettings, nextGeneration } from "./evolve.js";

const FORMAT = "tspfolio-evolution";
const VERSION = 1;

const times = z.array(z.number().nullable()).min(1);
const schema = z.object({
  settings: z.object({
    easy: z.string(),
    hard: z.string(),
    reference: z.string(),
    runs: z.int().positive(),
    cutoff: z.number().positive(),
    start: z.string(),
    operators: z.array(z.enum(MUTATION_NAMES)),
    seed: z.int(),
  }),
  generation: z.int().nonnegative(),
  lineage: z.array(z.object({ recipe: z.string(), generation: z.int(), length: z.number(), easy: times, hard: times })),
}) satisfies z.ZodType<Evolution>;

export interface EvolveOptions extends Programs {
  folder: string;
  /** How many mutants to have tried in the end. */
  generations: number;
  portfolio?: string;
  signal: AbortSignal;
  onGeneration(evolution: Evolution): void;
}

export const instanceFile = (folder: string, recipe: string): string =>
  join(folder, `${recipeName(parseRecipe(recipe))}.tsp`);

/** The state comes last, so every instance that it names is there. */
function save(folder: string, stateFile: string, evolution: Evolution): void {
  const lengths = new Map<string, number>();
  for (const { recipe, length } of evolution.lineage) {
    const file = instanceFile(folder, recipe);
    if (!existsSync(file)) writeAtomically(file, formatTsplib(generate(recipe), `tspfolio generate ${recipe}`));
    lengths.set(recipeName(parseRecipe(recipe)), length);
  }
  writeAtomically(join(folder, "optima.txt"), formatOptima(lengths));
  writeAtomically(stateFile, `${JSON.stringify({ format: FORMAT, version: VERSION, ...evolution }, null, 2)}\n`);
}

/** Evolves in a folder, going on from where an earlier call stopped, until enough mutants are tried or the signal fires. */
export async function evolveIn(settings: EvolutionSettings, options: EvolveOptions): Promise<Evolution> {
  const { folder, generations, eaxBin, lkhBin } = options;
  if (settings.easy === settings.hard) throw new InputError("--easy and --hard must be two different solvers");
  const portfolio = await loadPortfolio(NODE, options.portfolio);
  checkSolverIds(portfolio, [settings.easy, settings.hard]);
  const runUnder =
    (signal: AbortSignal): Runner =>
    async (instance, request) => {
      const own = request.target === undefined ? {} : { portfolio, eaxBin, lkhBin };
      const { length, seconds } = await solve(instance, { ...request, ...own, signal, fallback: false });
      signal.throwIfAborted();
      return { length, seconds: seconds.total };
    };

  makeFolder(folder);
  return holdingFolder(folder, options.signal, async (signal) => {
    const stateFile = join(folder, "evolution.json");
    const kind = { noun: "evolution", format: FORMAT, version: VERSION, schema };
    let evolution: Evolution = { settings, generation: 0, lineage: [] };
    if (existsSync(stateFile)) evolution = await readJson(stateFile, (data, locate) => checkStored(kind, data, locate));
    else if (existsSync(join(folder, "optima.txt")))
      throw new InputError("it has an optima.txt of its own; choose another --out", { file: folder });
    checkSameSettings(evolution.settings, settings, folder);
    if (evolution.lineage.length === 0)
      writeAtomically(stateFile, JSON.stringify({ format: FORMAT, version: VERSION, ...evolution }));
    try {
      while (evolution.lineage.length === 0 || evolution.generation < generations) {
        evolution = await nextGeneration(evolution, runUnder(signal));
        save(folder, stateFile, evolution);
        options.onGeneration(evolution);
      }
    } catch (error) {
      if (!signal.aborted) throw error;
    }
    return evolution;
  });
}
