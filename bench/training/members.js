// The instances behind the shipped selectors. Each is `{name, kind, size}`, with a `recipe` or a `file`.
import { APPLICATIONS } from "../../dist/instances/generators/applications.js";
import { collection, dimensionOf, drawFrom, TIED_INSTANCES } from "../support/data.js";
import { readTable } from "../support/script.js";

export const CUTOFF = 5;
/** From this size on, a run is timed to within a `gap` in percent, and what counts most is its length at the cutoff. */
export const LARGE = { from: 3000, cutoff: 10, gap: 0.2 };
export const PAPER_CUTOFF = 20;
export const PAPER_SOLVERS = ["lkh-alpha", "lkh-two-opt", "lkh-popmusic-fixed", "lkh-popmusic", "eax"];

/** A stretch of one half of a public collection. The solvers were tuned on the half `tuning` alone. */
export const published = (kind, folder, half, from, to) =>
  drawFrom([folder], half, 2)
    .filter(({ name }) => !TIED_INSTANCES.includes(name))
    .slice(from, to)
    .map((instance) => ({ ...instance, kind, size: dimensionOf(instance) }));

/** The model `paper` is trained on the first, and measured on the second. */
export const paperMembers = () => published("evolved", "evolved-many", "tuning", 0, 252);
export const paperHoldOut = () => published("evolved", "evolved-many", "hold-out", 0, 63);

/** The instances that the manifest lists, each with the best length known as its `optimum`. */
export function listedMembers(manifest) {
  const files = new Map(["evolved-many", "ecj2018"].flatMap(collection).map(({ name, file }) => [name, file]));
  return readTable(manifest).map(({ instance: name, size, recipe, best_length, gap_percent }) => ({
    ...{ name, size, recipe, file: files.get(name), optimum: best_length, gap: gap_percent ?? undefined },
    kind: name.split("/")[0].replace("evolved-many", "evolved"),
  }));
}

export const KINDS = [...Object.keys(APPLICATIONS), "roads"];

/** Most sizes lie where the members differ and an optimum is in reach. */
const USUAL_SIZES = [
  { share: 0.2, from: 20, to: 150 },
  { share: 0.67, from: 150, to: 1000 },
  { share: 0.13, from: 1000, to: 2000 },
];
/** Steps of the golden ratio spread any number of rounds evenly, so a campaign that is cut short is still a fair sample. */
const STEP = (Math.sqrt(5) - 1) / 2;

/** Spread evenly in their logarithm within each range. */
function sizeAt(quantile, ranges) {
  let left = quantile;
  for (const { share, from, to } of ranges) {
    if (left < share) return Math.round(from * (to / from) ** (left / share));
    left -= share;
  }
  return ranges.at(-1).to;
}

/** One instance of each application. */
export const applicationRound = (seed, ranges = USUAL_SIZES, kinds = KINDS) =>
  kinds.map((kind, at) => {
    const size = sizeAt((seed * STEP + at / kinds.length) % 1, ranges);
    const recipe = `${kind}-${size}-${seed}`;
    return { name: `${kind}/${recipe}`, kind, size, recipe };
  });

const ROUNDS = { first: 20_000, count: 24, large: 21_000 };
const LARGE_MATRICES = [{ share: 1, from: LARGE.from, to: 3600 }];

export const applicationRounds = () =>
  Array.from({ length: ROUNDS.count }, (_, round) => applicationRound(ROUNDS.first + round));

export function largeApplications() {
  const kinds = KINDS.filter((kind) => (APPLICATIONS[kind]?.mostCities ?? Infinity) >= LARGE_MATRICES[0].to);
  return applicationRound(ROUNDS.large, LARGE_MATRICES, kinds).map((member) => ({ ...member, gap: LARGE.gap }));
}
