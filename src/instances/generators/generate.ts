import { createHash } from "node:crypto";
import { Random } from "../../core/random.js";
import type { Instance } from "../instance.js";
import { APPLICATIONS, isApplication } from "./applications.js";
import { MUTATION_NAMES, MUTATIONS, type MutationName } from "./mutations.js";
import { pick, SIDE, settle } from "./plane.js";
import { checkMutable, formatRecipe, GENERATORS, type Mutation, parseRecipe, type Recipe } from "./recipe.js";
import { drivingSeconds } from "./roads.js";

const MUTATION_SEEDS = 1_000_000;

export function drawMutation(random: Random, operators: readonly MutationName[] = MUTATION_NAMES): Mutation {
  return { operator: pick(random, operators), seed: random.int(MUTATION_SEEDS) };
}

/** The name of the unmutated ancestor, which all its descendants share. */
export const familyName = (recipe: Recipe): string => formatRecipe({ ...recipe, mutations: [] });

/** A short name that is safe for a file: the family, then the number of mutations and a digest of them. */
export function recipeName(recipe: Recipe): string {
  const { mutations = [] } = recipe;
  if (mutations.length === 0) return familyName(recipe);
  const digest = createHash("sha256").update(formatRecipe(recipe)).digest("hex").slice(0, 6);
  return `${familyName(recipe)}-m${mutations.length}-${digest}`;
}

/** The name that a mutant shares with its relatives, wherever their files lie. Any other instance is its own family. */
export const familyOfName = (name: string): string =>
  /(?:^|\/)([a-z]+-\d+-\d+)(-m\d+-[0-9a-f]{6})?$/.exec(name)?.[1] ?? name;

/** An application, or else distinct EUC_2D points with whole coordinates from 0 to a million, or roads between them. */
export function generateInstance(recipe: Recipe): Instance {
  const { generator, size, mutations = [] } = recipe;
  // One stream a family, or the first cities of two sizes under one seed would be the same.
  const seed = createHash("sha256").update(familyName(recipe)).digest().readUIntBE(0, 6);
  const random = new Random(seed);
  const identity = { name: recipeName(recipe), dimension: size, ids: Array.from({ length: size }, (_, at) => at + 1) };
  if (mutations.length > 0) checkMutable(generator);
  if (isApplication(generator)) return { ...identity, ...APPLICATIONS[generator].draw(size, random) };
  let points = settle(GENERATORS[generator](size, random), random);
  random.shuffle(points);
  for (const mutation of mutations) {
    random.reseed(mutation.seed);
    points = settle(MUTATIONS[mutation.operator](points, random), random);
  }
  const x = Float64Array.from(points, (point) => Math.round(point.x * SIDE));
  const y = Float64Array.from(points, (point) => Math.round(point.y * SIDE));
  return {
    ...identity,
    // A mutant keeps its family's streets.
    geometry: generator === "roads" ? drivingSeconds(points, new Random(seed + 1)) : { metric: "EUC_2D", x, y },
    fixedEdges: [],
  };
}

/** The instance of a recipe such as `clustered-500-1` (generator, size, seed) or `uniform-500-1+explosion-7`. */
export const generate = (recipe: string): Instance => generateInstance(parseRecipe(recipe));
