// The training instances from the TSP's other applications, in pieces that each hold one instance of every kind.
import { APPLICATIONS } from "../../dist/instances/generators/applications.js";

export const KINDS = [...Object.keys(APPLICATIONS), "roads"];
export const PIECES = 30;

/** Sizes are spread evenly in their logarithm within each range. Most lie where members differ and an optimum is in reach. */
const RANGES = [
  { share: 0.2, from: 20, to: 150 },
  { share: 0.67, from: 150, to: 1000 },
  { share: 0.13, from: 1000, to: 2000 },
];
/** Steps of the golden ratio spread any number of pieces evenly, so a campaign that is cut short is still a fair sample. */
const STEP = (Math.sqrt(5) - 1) / 2;
const FIRST_SEED = 20_000;

function sizeAt(quantile) {
  let left = quantile;
  for (const { share, from, to } of RANGES) {
    if (left < share) return Math.round(from * (to / from) ** (left / share));
    left -= share;
  }
  return RANGES.at(-1).to;
}

/** Each is `{name, kind, size, recipe}`. */
export const pieceOf = (number) =>
  KINDS.map((kind, at) => {
    const size = sizeAt((number * STEP + at / KINDS.length) % 1);
    const recipe = `${kind}-${size}-${FIRST_SEED + number}`;
    return { name: `${kind}/${recipe}`, kind, size, recipe };
  });
