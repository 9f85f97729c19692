// The instances behind the shipped selector. A fifth of each kind is set aside, and is never trained or tuned on.
import { Random } from "../../dist/core/random.js";
import { drawMutation } from "../../dist/instances/generators/generate.js";
import { formatRecipe } from "../../dist/instances/generators/recipe.js";
import { dimensionOf, drawFrom, TIED_INSTANCES } from "../support/data.js";

export const CUTOFF = 5;
export const PAPER_CUTOFF = 20;
export const PAPER_SOLVERS = ["lkh-alpha", "lkh-two-opt", "lkh-popmusic-fixed", "lkh-popmusic", "eax"];

const PLANAR = ["uniform", "clustered", "morphed", "circuit", "grid"];
const SCATTERED = ["uniform", "clustered", "morphed"];
const MOST_MUTATIONS = 12;

/** Sizes are spread evenly in their logarithm. A `gap` is the percent above the best length that counts as solved. */
const GENERATED = [
  { kind: "small", generators: PLANAR, from: 15, to: 500, count: 185 },
  { kind: "medium", generators: PLANAR, from: 500, to: 3000, count: 50 },
  { kind: "large", generators: PLANAR, from: 3000, to: 10_000, count: 30, gap: 0.2 },
  { kind: "large", generators: PLANAR, from: 10_000, to: 30_000, count: 20, gap: 0.5 },
  { kind: "large", generators: PLANAR, from: 30_000, to: 100_000, count: 15, gap: 1.5 },
  { kind: "roads", generators: ["roads"], from: 15, to: 600, count: 170 },
  { kind: "matrices", generators: SCATTERED, from: 15, to: 600, count: 45 },
  { kind: "earth", generators: SCATTERED, from: 15, to: 2000, count: 70 },
  { kind: "paths", generators: [...PLANAR, "roads"], from: 15, to: 1000, count: 70 },
  { kind: "duplicates", generators: PLANAR, from: 30, to: 2000, count: 50 },
];
/** The paper's solvers need a longer `cutoff`, to tell a run that stalls from one that is slow. */
const PUBLIC = [
  { kind: "evolved", folder: "evolved-many", count: 315, cutoff: PAPER_CUTOFF },
  { kind: "ecj2018", folder: "ecj2018", count: 110 },
];

function generated({ kind, generators, from, to, count, gap }, group) {
  const random = new Random(group);
  const aside = Array.from({ length: count / 5 }, (_, five) => 5 * five + random.int(5));
  return Array.from({ length: count }, (_, at) => {
    const size = Math.round(from * (to / from) ** (at / (count - 1)));
    const generator = generators[at % generators.length];
    const isMutated = generator !== "roads" && random.int(3) === 0;
    const mutations = Array.from({ length: isMutated ? 1 + random.int(MOST_MUTATIONS) : 0 }, () =>
      drawMutation(random),
    );
    const seed = 1000 * (group + 1) + at;
    const recipe = formatRecipe({ generator, size, seed, mutations });
    return { name: `${kind}/${generator}-${size}-${seed}`, kind, isAside: aside.includes(at), size, recipe, gap };
  });
}

/** Those set aside come from the half that the solvers were not tuned on either. */
function published({ kind, folder, count, cutoff }) {
  const draw = (half, share) =>
    drawFrom([folder], half, 2)
      .filter(({ name }) => !TIED_INSTANCES.includes(name))
      .slice(0, share * count)
      .map((instance) => ({ ...instance, kind, cutoff, isAside: half === "hold-out", size: dimensionOf(instance) }));
  return [...draw("tuning", 0.8), ...draw("hold-out", 0.2)];
}

/** Each is `{name, kind, isAside, size}`, with a `recipe` and perhaps a `gap`, or a `file` and its `optimum`. */
export const allMembers = () => [...GENERATED.flatMap(generated), ...PUBLIC.flatMap(published)];
