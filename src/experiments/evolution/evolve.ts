import { Random } from "../../core/random.js";
import { drawMutation, generate } from "../../instances/generators/generate.js";
import type { MutationName } from "../../instances/generators/mutations.js";
import { formatRecipe, parseRecipe } from "../../instances/generators/recipe.js";
import { createDuel, type DuelRules, type Runner, ratioOf, type Score } from "./duel.js";

export interface EvolutionSettings extends DuelRules {
  /** The recipe of the first instance. */
  start: string;
  operators: MutationName[];
  seed: number;
}

export interface Ancestor extends Score {
  recipe: string;
  /** The generation in which it was accepted. */
  generation: number;
}

export interface Evolution {
  settings: EvolutionSettings;
  /** How many mutants have been tried. */
  generation: number;
  /** The first instance and every accepted mutant; empty until the first is scored. */
  lineage: Ancestor[];
}

/** A parent was accepted partly for lucky runs. Fresh runs after this many failed mutants wear that luck off. */
const REPLAY_EVERY = 4;

/**
 * One step of a (1 + 1) evolutionary algorithm: a mutant replaces its parent if its PAR10 ratio is at least as high.
 * The step's random numbers come from the seed and the generation alone, so a resumed evolution tries the same mutant.
 */
export async function nextGeneration({ settings, lineage, ...state }: Evolution, run: Runner): Promise<Evolution> {
  const parent = lineage.at(-1);
  const generation = parent ? state.generation + 1 : 0;
  const random = new Random(new Random(settings.seed).bits() + generation);
  const duelOn = (recipe: string) => createDuel(generate(recipe), settings, run, () => 1 + random.int(2 ** 30));

  const recipe = parseRecipe(parent?.recipe ?? settings.start);
  if (parent) recipe.mutations?.push(drawMutation(random, settings.operators));
  const mutant = formatRecipe(recipe);
  const score = await duelOn(mutant).challenge(parent ? ratioOf(parent, settings.cutoff) : 0);
  if (score) return { settings, generation, lineage: [...lineage, { recipe: mutant, generation, ...score }] };
  if (!parent || (generation - parent.generation) % REPLAY_EVERY !== 0) return { settings, generation, lineage };
  const replayed = await duelOn(parent.recipe).replay(parent);
  return { settings, generation, lineage: lineage.with(-1, { ...parent, ...replayed }) };
}
