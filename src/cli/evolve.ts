import type { Command } from "commander";
import { penalisedMean, ratioOf } from "../experiments/evolution/duel.js";
import type { Evolution } from "../experiments/evolution/evolve.js";
import { MUTATION_NAMES } from "../instances/generators/mutations.js";
import {
  checkMutable,
  formatRecipe,
  GENERATORS,
  parseGenerator,
  parseOperator,
  parseRecipe,
} from "../instances/generators/recipe.js";
import { formatSeconds } from "../models/statistics.js";
import { interruptible } from "./interrupt.js";
import { alignColumns, print, printJson } from "./output.js";
import { nameList, positiveInteger, positiveNumber, wholeNumber } from "./parsers.js";
import { addPortfolioOptions, type PortfolioFlags } from "./portfolio-options.js";
import { progressBar } from "./progress.js";

interface Flags extends PortfolioFlags {
  easy: string;
  hard: string;
  out: string;
  start: string;
  size: number;
  generations: number;
  runs: number;
  cutoff: number;
  seed: number;
  operators?: string[];
  json?: boolean;
}

async function run(flags: Flags): Promise<void> {
  const { evolveIn, instanceFile } = await import("../experiments/evolution/resumable.js");
  const { easy, hard, runs, cutoff, seed, generations, out: folder } = flags;
  const recipe = parseRecipe(
    /\d/.test(flags.start) ? flags.start : `${parseGenerator(flags.start)}-${flags.size}-${seed}`,
  );
  checkMutable(recipe.generator);
  const start = formatRecipe(recipe);
  const operators = flags.operators?.map((name) => parseOperator(name)) ?? MUTATION_NAMES;
  const bar = progressBar("generations");
  const onGeneration = ({ generation, lineage }: Evolution) =>
    bar.update(generation, generations, `ratio ${ratioOf(lineage[lineage.length - 1], cutoff).toFixed(1)}`);
  const settings = { easy, hard, reference: "hybrid", runs, cutoff, start, operators, seed };
  const { generation, lineage } = await interruptible((signal) =>
    evolveIn(settings, { ...flags, folder, signal, onGeneration }).finally(bar.finish),
  );
  const best = lineage.at(-1);
  if (!best || generation < generations)
    throw new Error(`interrupted after generation ${generation}; the same command resumes`);

  const par10 = { [easy]: penalisedMean(best.easy, cutoff), [hard]: penalisedMean(best.hard, cutoff) };
  const [file, ratio] = [instanceFile(folder, best.recipe), ratioOf(best, cutoff)];
  if (flags.json)
    return printJson({
      file,
      recipe: best.recipe,
      length: best.length,
      generations: generation,
      accepted: lineage.length - 1,
      par10,
      ratio,
    });
  print(
    alignColumns([
      ["instance", file],
      ["mutants", `${generation} tried, ${lineage.length - 1} accepted`],
      ...Object.entries(par10).map(([solver, seconds]) => [solver, `PAR10 ${formatSeconds(seconds)}`]),
      ["ratio", ratio.toFixed(1)],
    ]),
  );
}

export function register(program: Command): void {
  const command = program
    .command("evolve")
    .description("evolve an instance that is easy for one solver and hard for another")
    .requiredOption("--easy <solver>", "the solver that should be fast")
    .requiredOption("--hard <solver>", "the solver that should be slow")
    .requiredOption("--out <folder>", "where the instances go; the same command resumes")
    .option("--start <generator>", `${Object.keys(GENERATORS).join(", ")}, or a recipe`, "uniform")
    .option("--size <cities>", "of the instances", positiveInteger, 500)
    .option("--generations <count>", "mutants to try; a higher number goes on", wholeNumber, 100)
    .option("--runs <count>", "of each solver on a promising mutant", positiveInteger, 3)
    .option("--cutoff <seconds>", "for each run", positiveNumber, 5)
    .option("--operators <names>", `only these of ${MUTATION_NAMES.join(", ")}`, nameList)
    .option("--seed <number>", "random seed", wholeNumber, 1)
    .option("--json", "print one JSON value");
  addPortfolioOptions(command).action(run);
}
