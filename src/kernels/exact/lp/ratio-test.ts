import { Floats, floats, Ints, ints } from "../../core/arrays";
import { atLeast, List } from "../support/lists";
import { spend } from "../support/work";
import { Program } from "./program";

export const PRIMAL_TOLERANCE = 1e-7;
export const DUAL_TOLERANCE = 1e-8;
const LEAST_PIVOT = 1e-7;
/** A pivot below this is avoided if a shorter step has a much larger one. */
const POOR_PIVOT = 1e-3;

/**
 * The ratio test of the dual simplex, with bound flipping and the tolerances of Harris (Koberstein 2005, 6.2). The
 * dual step passes breakpoints, whose variables flip to their other bound, for as long as the objective rises.
 */
export class RatioTest {
  readonly flips: List<i32> = new List<i32>();
  /** The objective's slope after the flips. */
  slope: f64 = 0;
  private variable: Ints = ints(0);
  private rate: Floats = floats(0);
  private room: Floats = floats(0);

  /**
   * The entering variable, or −1 if the dual is unbounded. Along the step, the reduced costs of the `touched` variables
   * fall by `row`, and the objective rises by `slope` at first.
   */
  choose(program: Program, reduced: Floats, row: Floats, touched: List<i32>, slope: f64): i32 {
    const count = this.collect(program, reduced, row, touched);
    const variable = this.variable;
    const rate = this.rate;
    const room = this.room;
    const flips = this.flips;
    let fallback = -1;
    let fallbackRate = 0.0;
    let fallbackFlips = 0;
    flips.length = 0;
    this.slope = slope;
    while (flips.length < count) {
      spend(2 * count);
      let step = Infinity;
      for (let at = 0; at < count; at++) {
        if (room[at] + DUAL_TOLERANCE < step * rate[at]) step = (room[at] + DUAL_TOLERANCE) / rate[at];
      }
      if (step === Infinity) break;
      step *= 1 + 1e-14;
      const flipsBefore = flips.length;
      let best = -1;
      let bestRate = 0.0;
      for (let at = 0; at < count; at++) {
        if (room[at] > step * rate[at]) continue;
        const candidate = variable[at];
        room[at] = Infinity;
        flips.push(candidate);
        this.slope -= rate[at] * (program.upper[candidate] - program.lower[candidate]);
        if (rate[at] <= bestRate) continue;
        best = candidate;
        bestRate = rate[at];
      }
      if (this.slope <= PRIMAL_TOLERANCE) {
        const retreats = bestRate < POOR_PIVOT && fallbackRate > 10 * bestRate;
        flips.length = retreats ? fallbackFlips : flipsBefore;
        return retreats ? fallback : best;
      }
      if (bestRate >= min(fallbackRate, POOR_PIVOT)) {
        fallback = best;
        fallbackRate = bestRate;
        fallbackFlips = flipsBefore;
      }
    }
    return -1;
  }

  /** Lists the variables whose reduced costs move towards the wrong sign. */
  private collect(program: Program, reduced: Floats, row: Floats, touched: List<i32>): i32 {
    this.variable = atLeast(this.variable, touched.length + 1);
    this.rate = atLeast(this.rate, touched.length + 1);
    this.room = atLeast(this.room, touched.length + 1);
    const variables = this.variable;
    const rates = this.rate;
    const rooms = this.room;
    const status = program.status;
    const lower = program.lower;
    const upper = program.upper;
    const items = touched.items;
    let count = 0;
    for (let at = 0, length = touched.length; at < length; at++) {
      const variable = items[at];
      const direction = f64(status[variable]);
      const room = direction * reduced[variable];
      const rate = direction * row[variable];
      variables[count] = variable;
      rates[count] = rate;
      rooms[count] = (room + abs(room)) * 0.5;
      count += i32(rate > LEAST_PIVOT) & i32(lower[variable] < upper[variable]);
    }
    spend(3 * touched.length);
    return count;
  }
}
