import { defineLocalGroup } from "../group.js";
import { describe, shareOf, tabulate } from "../statistics.js";

const TWO_DEGREES = Math.PI / 90;

/** The angle at each city between its two nearest neighbours. It comes from distances, so a matrix has it too. */
export const angles = defineLocalGroup({
  name: "angles",
  requires: ["neighbours"],
  features: ["mean", "variation", "narrowShare", "rightShare", "straightShare"],
  measure({ size, cost, neighbours, toNeighbour }) {
    const { start, node } = neighbours();
    const [toFirst, toSecond] = [0, 1].map(toNeighbour);
    const angle = tabulate(size, (city) => {
      const first = toFirst[city];
      const second = toSecond[city];
      const across = cost(node[start[city]], node[start[city] + 1]);
      if (first === 0 || second === 0) return 0;
      const cosine = (first * first + second * second - across * across) / (2 * first * second);
      return Math.acos(Math.max(-1, Math.min(1, cosine)));
    });
    const { mean, variation } = describe(angle);
    const shareNear = (wanted: number) => shareOf(size, (city) => Math.abs(angle[city] - wanted) < TWO_DEGREES);
    return {
      mean: mean / Math.PI,
      variation,
      narrowShare: shareNear(0),
      rightShare: shareNear(Math.PI / 2),
      straightShare: shareNear(Math.PI),
    };
  },
});
