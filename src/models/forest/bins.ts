export const MOST_BINS = 256;

/** A column with its values replaced by bin numbers that keep their order. */
export interface BinnedColumn {
  bins: Uint8Array;
  /** The least and the greatest value in each bin. */
  lowest: number[];
  highest: number[];
}

/** One bin for each distinct value while there are few enough, which makes splits exact; else bins of equal rank. */
export function binColumn(values: number[]): BinnedColumn {
  const distinct = Float64Array.from(new Set(values)).sort();
  const count = Math.min(MOST_BINS, distinct.length);
  const binOf = new Map<number, number>();
  const lowest: number[] = [];
  const highest: number[] = [];
  distinct.forEach((value, rank) => {
    const bin = Math.floor((rank * count) / distinct.length);
    binOf.set(value, bin);
    lowest[bin] ??= value;
    highest[bin] = value;
  });
  return { bins: Uint8Array.from(values, (value) => binOf.get(value) ?? 0), lowest, highest };
}

/** A number in (below, above], near the middle, with few digits so that the model file stays small. */
export function valueBetween(below: number, above: number): number {
  const middle = below / 2 + above / 2;
  const short = Number(middle.toPrecision(5));
  if (below < short && short <= above) return short;
  return below < middle ? middle : above;
}
