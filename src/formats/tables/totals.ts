/** A total is shown with fewer digits than what it adds up. */
const ROUNDING = 1e-3;
/** Among fewer points, one is often the sum of the others by chance, as in a square. */
const FEWEST_FOR_SUSPICION = 6;

/** Whether a point's coordinates are the sums, or the means, of those of all points but `besides`. */
function summarises(coordinates: number[][], city: number, besides: number[], kinds: ("sum" | "mean")[]): boolean {
  return kinds.some((kind) =>
    coordinates.every((axis) => {
      const sum = axis.reduce((total, value, at) => (besides.includes(at) ? total : total + value), 0);
      const expected = kind === "sum" ? sum : sum / (axis.length - besides.length);
      return Math.abs(axis[city] - expected) <= ROUNDING * Math.abs(expected);
    }),
  );
}

/** The points that are a spreadsheet's totals: by both their label, or the lack of one, and their values. */
export function findTotals(
  coordinates: number[][],
  labelledTotal: number[],
  isLastUnnamed: boolean,
  warn: (city: number, cause: string) => void,
): number[] {
  const last = coordinates[0].length - 1;
  // Many such labels are names, as of a chain of petrol stations.
  const labelled = labelledTotal.length <= 3 ? labelledTotal : [];
  const totals = labelled.filter((city) => last > 1 && summarises(coordinates, city, labelled, ["sum", "mean"]));
  const addsUp = labelled.length === 0 && last > 1 && summarises(coordinates, last, [last], ["sum"]);
  if (addsUp && isLastUnnamed) totals.push(last);
  for (const city of totals) warn(city, "this row is a total of the others, and is left out");
  const isSuspect =
    labelled.includes(last) || (addsUp && last + 1 >= FEWEST_FOR_SUSPICION && coordinates[0][last] !== 0);
  if (isSuspect && !totals.includes(last))
    warn(last, "this row looks like a total, but is read as a stop; delete it if it is none");
  return totals;
}
