import { join } from "node:path";
import type { Command } from "commander";
import { InputError } from "../core/errors.js";
import { Random } from "../core/random.js";
import { makeFolder, writeAtomically } from "../core/text/write.js";
import { formatTsplib } from "../formats/tsplib-write.js";
import { drawMutation, generateInstance } from "../instances/generators/generate.js";
import { MUTATION_NAMES } from "../instances/generators/mutations.js";
import {
  formatRecipe,
  GENERATOR_NAMES,
  parseGenerator,
  parseOperator,
  parseRecipe,
  type Recipe,
} from "../instances/generators/recipe.js";
import { print, printJson } from "./output.js";
import { positiveInteger, wholeNumber } from "./parsers.js";

interface Flags {
  size?: number;
  seed: number;
  count?: number;
  mutate?: string;
  out?: string;
  json?: boolean;
}

const USUAL_SIZE = 1000;

function recipesOf(source: string, { size, seed, count, mutate }: Flags): Recipe[] {
  const isRecipe = /\d/.test(source);
  if (isRecipe && (size ?? count) !== undefined) throw new InputError("a recipe takes no --size and no --count");
  const operators =
    mutate?.split(",").map((word) => (word === "random" ? MUTATION_NAMES : [parseOperator(word)])) ?? [];
  return Array.from({ length: count ?? 1 }, (_, at) => {
    const recipe = parseRecipe(isRecipe ? source : `${parseGenerator(source)}-${size ?? USUAL_SIZE}-${seed + at}`);
    const random = new Random(seed + at);
    return {
      ...recipe,
      mutations: [...(recipe.mutations ?? []), ...operators.map((some) => drawMutation(random, some))],
    };
  });
}

function run(source: string, flags: Flags): void {
  const { count, out, json } = flags;
  const recipes = recipesOf(source, flags);
  if (out === undefined && (count !== undefined || json)) throw new InputError("--count and --json need --out");
  if (out !== undefined && count !== undefined) makeFolder(out);
  const instances = recipes.map((recipe) => {
    const instance = generateInstance(recipe);
    const text = formatTsplib(instance, `tspfolio generate ${formatRecipe(recipe)}`);
    const file = out !== undefined && count !== undefined ? join(out, `${instance.name}.tsp`) : out;
    if (file === undefined) process.stdout.write(text);
    else writeAtomically(file, text);
    if (file && !json) print(file);
    return { name: instance.name, recipe: formatRecipe(recipe), file };
  });
  if (json) printJson({ instances });
}

export function register(program: Command): void {
  program
    .command("generate")
    .description("make seeded instances")
    .argument("<generator>", `${GENERATOR_NAMES.join(", ")}, or a recipe such as uniform-500-1+explosion-7`)
    .option("--size <cities>", `${USUAL_SIZE} by default`, positiveInteger)
    .option("--seed <number>", "random seed", wholeNumber, 1)
    .option("--mutate <operators>", `apply these in turn: random, ${MUTATION_NAMES.join(", ")}`)
    .option("--count <instances>", "this many, with seeds counting up; --out is then a folder", positiveInteger)
    .option("--out <path>", "where to write; by default standard output")
    .option("--json", "print one JSON value")
    .action(run);
}
