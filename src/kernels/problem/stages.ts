import { Floats, floats, Ints } from "../core/arrays";
import { Axes } from "./axes";

/** Stages lie this many times the points' extent apart, which is more than any two points do. */
const SPACING: f64 = 2;

/** Groups of points that are to be visited one after another. An edge between two of them costs extra. */
export class Stages {
  constructor(
    private readonly stageOf: Ints,
    /** How many stages there are if the first follows the last, and else 0. */
    private readonly inCycle: i32,
    private readonly surcharge: f64,
  ) {}

  @inline
  surchargeOf(a: i32, b: i32): f64 {
    const step = abs(this.stageOf[a] - this.stageOf[b]);
    if (step === 0) return 0;
    return step === 1 || step === this.inCycle - 1 ? this.surcharge : 2 * this.surcharge;
  }

  /**
   * The points with each stage as a layer above the one before. A point's nearest are then those of its own stage, and
   * after them those near it in the stages beside. On a sphere, up is where it is at the first point.
   */
  setApart(points: Floats, isOnSphere: bool): Floats {
    const axes = new Axes(points);
    const spacing = axes.extent > 0 ? SPACING * axes.extent : 1;
    const layered = floats(points.length);
    for (let axis = 0; axis < 3; axis++) {
      const step = spacing * (isOnSphere ? points[axis] : f64(axis === axes.normal));
      for (let at = axis; at < points.length; at += 3) layered[at] = points[at] + step * this.stageOf[at / 3];
    }
    return layered;
  }
}
