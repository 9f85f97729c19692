import { calculator } from "../../engine/calculator.js";
import { distanceFunction } from "../../instances/distance.js";
import { defineLocalGroup } from "../group.js";
import { TOLERANCE } from "../layout.js";
import { shareOf } from "../statistics.js";

/** How many different values there are, and how often the commonest occurs, as shares of all. */
function repetition(values: Float64Array): { distinct: number; commonest: number } {
  const [distinct, commonest] = calculator().runsOfEquals(values.toSorted(), TOLERANCE);
  return { distinct: distinct / values.length, commonest: commonest / values.length };
}

/** Equal distances and grids, which give a search plateaus and many optima. */
export const ties = defineLocalGroup({
  name: "ties",
  requires: ["neighbours"],
  features: ["nearestShare", "roundedShare", "distinctShare", "commonestShare", "alignedShare", "lineShare"],
  measure({ size, problem: { geometry }, source, neighbours, toNeighbour }, instance) {
    const { start, node } = neighbours();
    const [nearest, second] = [0, 1].map(toNeighbour);
    const { distinct, commonest } = repetition(nearest);
    const stated = distanceFunction(instance.geometry);
    const statedTo = (city: number, rank: number) => stated(source[city], source[node[start[city] + rank]]);
    const axes = geometry.metric === "EXPLICIT" || geometry.z ? undefined : [geometry.x, geometry.y];
    const isAligned = (axis: Float64Array, city: number) => axis[city] === axis[node[start[city]]];
    return {
      nearestShare: shareOf(size, (city) => second[city] - nearest[city] <= TOLERANCE),
      roundedShare: shareOf(
        size,
        (city) => Math.abs(statedTo(city, 1) - statedTo(city, 0)) <= 1e-9 * statedTo(city, 0),
      ),
      distinctShare: distinct,
      commonestShare: commonest,
      alignedShare: axes ? shareOf(size, (city) => isAligned(axes[0], city) || isAligned(axes[1], city)) : Number.NaN,
      lineShare: axes ? Math.min(...axes.map((axis) => repetition(axis).distinct)) : Number.NaN,
    };
  },
});
