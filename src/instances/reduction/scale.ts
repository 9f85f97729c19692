/** No tour costs more, which keeps sums of costs and of fractional penalties exact in a double. */
export const MOST_TOTAL = 2 ** 44;

/** The way between the cost of a tour and its length in the user's numbers. */
export interface Scale {
  /** A length that no tour of at least this cost falls below. */
  leastLength(cost: number): number;
  /** A cost at or below which a tour is sure to be no longer than `length`. */
  costWithin(length: number): number;
  /** Whether a tour that costs no more than another is never longer. */
  isExact: boolean;
}

/** A length of `units` / `per`. It is kept as a fraction, so that 3 steps of a tenth are 0.3. */
export interface Step {
  units: number;
  per: number;
}

/** A leg costs about (its distance − `offset`) / `step`. */
export interface Rounding {
  step: Step;
  offset?: number;
  /** How far rounding may move one leg's cost. */
  slack?: number;
  /** A leg of this cost or more may be far longer than its cost says. */
  ceiling?: number;
}

/** The scale of tours of so many legs. */
export function linearScale(legs: number, rounding: Rounding): Scale {
  const { step, offset = 0, slack = 0, ceiling = Number.POSITIVE_INFINITY } = rounding;
  return {
    leastLength: (cost) => (Math.max(0, Math.ceil(cost) - legs * slack) * step.units) / step.per + legs * offset,
    costWithin: (length) =>
      Math.min(Math.floor(((length - legs * offset) * step.per) / step.units - legs * slack), ceiling - 1),
    isExact: slack === 0 && ceiling === Number.POSITIVE_INFINITY,
  };
}
