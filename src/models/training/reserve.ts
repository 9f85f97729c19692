import type { Reserve } from "../model.js";
import { familyNumbers, par10Table, type Scenario } from "../scenario.js";
import { positionOfLeast, toDigits } from "../statistics.js";

const MOST_ROWS = 24;
/**
 * By Laplace's rule of succession, what n instances never showed has a chance of about 1 / n. That holds on each side of
 * a split, so the reserve counts as this many instances.
 */
const INSTANCES_WORTH = 2;

/**
 * A sample of all training instances, which joins every instance's neighbours with a small weight. Neighbours that all
 * agree would otherwise give their solver the whole cutoff, and an instance just across a split would fail, long after it
 * was plain that the forecast was wrong. Each solver gets its share of the instances on which it is best.
 */
export function reserveOf(scenario: Scenario): Reserve {
  const table = par10Table(scenario);
  const sorted = scenario.instances
    .map((_, row) => ({ row, best: positionOfLeast(table.map((costs) => costs[row])) }))
    .sort((a, b) => a.best - b.best || table[a.best][a.row] - table[b.best][b.row]);
  const count = Math.min(MOST_ROWS, sorted.length);
  const independent = new Set(familyNumbers(scenario)).size;
  return {
    rows: Array.from({ length: count }, (_, at) => sorted[Math.floor(((at + 0.5) * sorted.length) / count)].row),
    share: toDigits(INSTANCES_WORTH / (independent + INSTANCES_WORTH), 3),
  };
}
