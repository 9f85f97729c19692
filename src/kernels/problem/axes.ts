import { Floats, floats } from "../core/arrays";

/** The axes by the part that they play for some points, so that it does not matter which is called x, y or z. */
export class Axes {
  /** The lowest corner of the points' bounding box, and its longest side. */
  readonly corner: Floats;
  readonly extent: f64;
  /** The box is thinnest along `normal`. */
  readonly across: i32;
  readonly up: i32;
  readonly normal: i32;
  /** Whether it is thinner than neighbours in the plane of the other two axes would lie apart. */
  readonly isFlat: bool;

  /** `points` holds x, y and z of each point in turn. */
  constructor(points: Floats) {
    const corner = floats(3);
    const width = floats(3);
    for (let axis = 0; axis < 3; axis++) {
      let least: f64 = Infinity;
      let most: f64 = -Infinity;
      for (let at = axis; at < points.length; at += 3) {
        if (points[at] < least) least = points[at];
        if (points[at] > most) most = points[at];
      }
      corner[axis] = least;
      width[axis] = most - least;
    }
    const normal = width[2] <= min(width[0], width[1]) ? 2 : i32(width[1] <= width[0]);
    const across = i32(normal === 0);
    const up = normal === 2 ? 1 : 2;
    this.corner = corner;
    this.extent = max(width[across], width[up]);
    this.across = across;
    this.up = up;
    this.normal = normal;
    this.isFlat = width[normal] * sqrt(f64(points.length / 3)) <= min(width[across], width[up]);
  }
}
