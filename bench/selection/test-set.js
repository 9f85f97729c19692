// The instances that the shipped selectors are tested on. Nothing is trained or tuned on them.
import { Random } from "../../dist/core/random.js";
import { findReference } from "../../dist/experiments/reference.js";
import { Subject } from "../../dist/experiments/trial.js";
import { readInstance } from "../../dist/index.js";
import { drawMutation } from "../../dist/instances/generators/generate.js";
import { formatRecipe } from "../../dist/instances/generators/recipe.js";
import { inParallel } from "../support/process.js";
import { projectPath } from "../support/script.js";
import { USUAL_JOBS } from "../support/side-by-side.js";
import { applicationRound, published } from "../training/members.js";
import { placeMembers } from "../training/placed.js";
import { addRows, rowsIn } from "../training/tables.js";

const LENGTHS = projectPath("bench/selection/test-lengths.csv");
const FIRST_SEED = 50_000;
/** The effort of each of the two searches for an instance's best length. */
const REFERENCE_EFFORT = 10;
const REFERENCE_SEED = 900_000;

export const MIDDLE_SIZES = { from: 300, to: 1000 };
/** Each application has an instance in each of these. */
const ROUNDS = [
  [{ share: 1, ...MIDDLE_SIZES }],
  [{ share: 1, ...MIDDLE_SIZES }],
  [{ share: 1, from: 100, to: MIDDLE_SIZES.from }],
  [
    { share: 0.6, from: 20, to: 100 },
    { share: 0.4, from: MIDDLE_SIZES.to, to: 2000 },
  ],
];

const PLANAR = ["uniform", "clustered", "morphed", "circuit", "grid"];
const SCATTERED = PLANAR.slice(0, 3);
const MOST_MUTATIONS = 12;
/** Sizes are spread evenly in their logarithm. A third are mutated. */
const POINTS = [
  { kind: "small", generators: PLANAR, from: 50, to: 500, count: 4 },
  { kind: "medium", generators: PLANAR, from: 500, to: 2500, count: 4 },
  { kind: "matrices", generators: SCATTERED, from: 50, to: 600, count: 4 },
  { kind: "earth", generators: SCATTERED, from: 50, to: 2000, count: 4 },
  { kind: "paths", generators: [...SCATTERED, "roads"], from: 400, to: 100, count: 4 },
  { kind: "duplicates", generators: PLANAR, from: 100, to: 2000, count: 4 },
];

function generated({ kind, generators, from, to, count }, group) {
  const random = new Random(FIRST_SEED + group);
  return Array.from({ length: count }, (_, at) => {
    const size = Math.round(from * (to / from) ** (at / (count - 1)));
    const [generator, seed] = [generators[at % generators.length], FIRST_SEED + 100 * (group + 1) + at];
    const length = generator !== "roads" && random.int(3) === 0 ? 1 + random.int(MOST_MUTATIONS) : 0;
    const recipe = formatRecipe({
      generator,
      size,
      seed,
      mutations: Array.from({ length }, () => drawMutation(random)),
    });
    return { name: `${kind}/${generator}-${size}-${seed}`, kind, size, recipe };
  });
}

/** The public ones come after those that training has of the same half. */
const members = () => [
  ...ROUNDS.flatMap((sizes, round) => applicationRound(FIRST_SEED + round, sizes)),
  ...POINTS.flatMap(generated),
  ...published("evolved", "evolved-many", "hold-out", 71, 79),
  ...published("ecj2018", "ecj2018", "hold-out", 26, 30),
];

/** The shorter of what the reference search of `bench` finds, and what plain `solve` does with as much effort. */
async function bestLengthOf({ file }) {
  const subject = new Subject(await readInstance(file));
  const limit = { cutoff: REFERENCE_EFFORT, byEffort: true };
  const reference = await findReference(subject, { ...limit, seed: REFERENCE_SEED });
  if (reference.proven) return reference;
  const { length, status } = await subject.solve(limit, { seed: REFERENCE_SEED, converge: false });
  return { length: Math.min(length, reference.length), proven: status === "optimal" };
}

/** Each with its `file` and its `optimum`, which is the best length known. One that the table lacks is searched for. */
export async function testSet() {
  const placed = placeMembers(members());
  const lengthsNow = () => new Map(rowsIn(LENGTHS).map((row) => [row.instance, row.best_length]));
  const known = lengthsNow();
  const lacking = placed.filter(({ name, optimum }) => Number.isNaN(optimum) && !known.has(name));
  await inParallel(lacking, USUAL_JOBS, async (member) => {
    const { length, proven } = await bestLengthOf(member);
    addRows(LENGTHS, [{ instance: member.name, best_length: length, proven: proven ? "yes" : "no" }]);
  });
  const lengths = lengthsNow();
  return placed.map((member) => ({ ...member, optimum: lengths.get(member.name) ?? member.optimum }));
}
