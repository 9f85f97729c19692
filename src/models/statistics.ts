export function mean(values: readonly number[]): number {
  let total = 0;
  for (const value of values) total += value;
  return total / values.length;
}

/** The value with this share of the others below it, interpolated. */
export function quantile(values: readonly number[], share: number): number {
  const sorted = Float64Array.from(values).sort();
  const place = share * (sorted.length - 1);
  const below = sorted[Math.floor(place)];
  return below + (sorted[Math.ceil(place)] - below) * (place % 1);
}

/** The position of the first of the least values. */
export function positionOfLeast(values: readonly number[]): number {
  return values.reduce((best, value, index) => (value < values[best] ? index : best), 0);
}

/** Keeps the logarithm of an instant run finite. */
export const SHORTEST_SECONDS = 0.001;

/** What a command takes before any search. A geometric mean of times that lacked it would be ruled by the instant ones. */
export const START_UP_SECONDS = 0.1;

export const logSeconds = (seconds: number): number => Math.log10(Math.max(seconds, SHORTEST_SECONDS));

export const toDigits = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** Three or four significant digits for short times, one decimal for long ones. */
export function formatSeconds(seconds: number): string {
  const size = Math.abs(seconds);
  return `${size >= 100 ? seconds.toFixed(1) : size >= 1 ? seconds.toFixed(2) : toDigits(seconds, 3)} s`;
}

export const formatPercent = (share: number): string => `${(100 * share).toFixed(1)}%`;
