import type { Random } from "../../core/random.js";
import type { Engine, Tour } from "../../engine/engine.js";
import { measuresOf } from "../../engine/measures.js";

/**
 * A skeleton pays once its edges are this many times as long as the tour's mean edge. On uniform points they are about 1.3
 * times as long.
 */
const LEAST_CONTRAST = 1.5;
/** Only a tour with next to no length has fewer to draw. */
const FEWEST_EDGES = 20;

/**
 * The skeleton of a tour, as cell 0 of a partition: about `size` ends of edges from all over it, each edge drawn with a
 * chance in proportion to its length (priority sampling, Duffield, Lund and Thorup 2007). With the paths between them
 * fixed, a search sees the tour's course from cluster to cluster, which no compact cell shows. An even tour has none.
 */
export function skeletonOf(engine: Engine, tour: Tour, size: number, random: Random): Int32Array | undefined {
  const costs = measuresOf(engine).tourEdgeCosts(tour);
  const priority = costs.map((cost) => cost / (1 - random.float()));
  const threshold = priority.toSorted()[Math.max(0, tour.length - (size >> 1))];
  const cellOf = new Int32Array(tour.length).fill(1);
  let [total, drawn, drawnTotal] = [0, 0, 0];
  for (let at = 0; at < tour.length; at++) {
    total += costs[at];
    if (priority[at] <= threshold) continue;
    cellOf[tour[at]] = cellOf[tour[(at + 1) % tour.length]] = 0;
    drawn++;
    drawnTotal += costs[at];
  }
  return drawn >= FEWEST_EDGES && drawnTotal / drawn >= (LEAST_CONTRAST * total) / tour.length ? cellOf : undefined;
}
