import { toDigits } from "../../models/statistics.js";

/** Of the budget. */
export const SHARES = {
  /** Instances are taken up until finding their targets has used this. */
  targets: 0.12,
  survey: 0.04,
  firstSeat: 0.35,
  /** For all of them together. */
  laterSeats: 0.27,
  /** All racing ends here, and the runs that the selector is trained on here. The rest tests on the instances set aside. */
  beforeFinal: 0.82,
  beforeAside: 0.9,
};

/** What a core is to do is counted in cutoffs: by default so many, and at least so many. */
export const CUTOFFS = { usual: 300, fewest: 40, forEachInstance: 6 };
const SHORTEST_DEFAULT_CUTOFF = 0.25;

/** `seconds` is the budget of all cores together. */
export const defaultCutoff = (seconds: number): number =>
  Math.max(SHORTEST_DEFAULT_CUTOFF, toDigits(seconds / CUTOFFS.usual, 2));
