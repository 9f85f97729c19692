import { InputError, type Place } from "../../core/errors.js";
import { mostCities } from "../limits.js";
import { APPLICATIONS, type ApplicationName, isApplication } from "./applications.js";
import { circuit } from "./circuit.js";
import { grid } from "./grid.js";
import { MUTATION_NAMES, type MutationName } from "./mutations.js";
import { towns } from "./roads.js";
import { clustered, morphed, uniform } from "./scattered.js";

/** The generators that start from points in the plane, which mutations can move. */
export const GENERATORS = { uniform, clustered, morphed, circuit, grid, roads: towns };

export type GeneratorName = keyof typeof GENERATORS | ApplicationName;

export const GENERATOR_NAMES = Object.keys({ ...GENERATORS, ...APPLICATIONS }) as GeneratorName[];

export interface Mutation {
  operator: MutationName;
  seed: number;
}

/** All that is needed to rebuild a generated instance exactly. */
export interface Recipe {
  generator: GeneratorName;
  size: number;
  seed: number;
  mutations?: Mutation[];
}

/** A recipe as one word, such as `uniform-500-1+explosion-7+grid-42`. */
export function formatRecipe({ generator, size, seed, mutations = [] }: Recipe): string {
  return [`${generator}-${size}-${seed}`, ...mutations.map((step) => `${step.operator}-${step.seed}`)].join("+");
}

function oneOf<Name extends string>(kind: string, names: Name[], text: string, place?: Place): Name {
  const name = names.find((known) => known === text);
  if (!name) throw new InputError(`unknown ${kind} "${text}": choose from ${names.join(", ")}`, place);
  return name;
}

export const parseGenerator = (text: string, place?: Place) => oneOf("generator", GENERATOR_NAMES, text, place);

export const parseOperator = (text: string, place?: Place) => oneOf("mutation", MUTATION_NAMES, text, place);

export function checkMutable(generator: GeneratorName, place?: Place): void {
  if (!isApplication(generator)) return;
  const others = Object.keys(GENERATORS).join(", ");
  throw new InputError(
    `mutations move points in the plane, so they apply to ${others}, but not to ${generator}`,
    place,
  );
}

export function parseRecipe(text: string, place?: Place): Recipe {
  const [start, ...steps] = text.trim().split("+");
  const family = /^([a-z][a-z-]*)-(\d{1,15})-(\d{1,15})$/.exec(start);
  if (!family) throw new InputError(`a recipe starts with GENERATOR-SIZE-SEED, not "${start}"`, place);
  const [generator, size] = [parseGenerator(family[1], place), Number(family[2])];
  const most = isApplication(generator) ? APPLICATIONS[generator].mostCities : mostCities(generator === "roads");
  if (size < 1 || size > most) throw new InputError(`a generated instance has 1 to ${most} cities, not ${size}`, place);
  if (steps.length > 0) checkMutable(generator, place);
  const mutations = steps.map((step) => {
    const parts = /^([a-z-]+)-(\d{1,15})$/.exec(step);
    if (!parts) throw new InputError(`a mutation in a recipe is OPERATOR-SEED, not "${step}"`, place);
    return { operator: parseOperator(parts[1], place), seed: Number(parts[2]) };
  });
  return { generator, size, seed: Number(family[3]), mutations };
}
