import { Floats, floats, Ints, identity, ints } from "../core/arrays";
import { Random } from "../core/random";
import { countOperations } from "../core/task";
import { Axes } from "./axes";
import { NO_NODE, Problem } from "./problem";

/** The widest axis of a part is judged from this many of its points. */
const SAMPLE = 64;

/**
 * Cuts the points into cells of equal counts, as a k-d tree does. The two widest axes are turned and the cuts are uneven
 * at random, so that the borders of one partition lie inside the cells of the next.
 */
export class Cells {
  /** A depot is in none. */
  readonly cellOf: Ints;
  private readonly points: Floats;
  private readonly axes: Axes;
  private readonly ids: Ints;
  private readonly key: Floats;
  private readonly cosine: f64;
  private readonly sine: f64;

  constructor(
    problem: Problem,
    count: i32,
    private readonly random: Random,
  ) {
    const angle = Math.PI * random.float();
    this.cellOf = ints(problem.size, NO_NODE);
    const points = problem.embedding();
    this.points = points;
    this.axes = new Axes(points);
    this.ids = identity(problem.cities);
    this.key = floats(problem.cities);
    this.cosine = Math.cos(angle);
    this.sine = Math.sin(angle);
    this.split(0, problem.cities, 0, count);
  }

  private split(low: i32, high: i32, firstCell: i32, cells: i32): void {
    if (cells === 1) {
      for (let index = low; index < high; index++) this.cellOf[this.ids[index]] = firstCell;
      return;
    }
    const before = max(1, min(cells - 1, i32(f64(cells) * (0.3 + 0.4 * this.random.float()) + this.random.float())));
    const middle = low + i32((i64(high - low) * before) / cells);
    const axis = this.widestAxis(low, high);
    for (let index = low; index < high; index++) this.key[index] = this.along(axis, this.ids[index]);
    this.select(low, high - 1, middle);
    countOperations(2 * (high - low));
    this.split(low, middle, firstCell, before);
    this.split(middle, high, firstCell + before, cells - before);
  }

  @inline
  private along(axis: i32, node: i32): f64 {
    const x = this.points[3 * node + this.axes.across];
    const y = this.points[3 * node + this.axes.up];
    if (axis === 2) return this.points[3 * node + this.axes.normal];
    return axis === 0 ? this.cosine * x + this.sine * y : this.cosine * y - this.sine * x;
  }

  /** By mean differences, since a few far points should not decide. */
  private widestAxis(low: i32, high: i32): i32 {
    const spread = floats(3);
    for (let drawn = 0; drawn < SAMPLE; drawn++) {
      const a = this.ids[low + this.random.int(high - low)];
      const b = this.ids[low + this.random.int(high - low)];
      for (let axis = 0; axis < 3; axis++) spread[axis] += abs(this.along(axis, a) - this.along(axis, b));
    }
    const wider = i32(spread[1] > spread[0]);
    return spread[2] > spread[wider] ? 2 : wider;
  }

  /** Hoare's selection: no key before `middle` is larger than any from there on. */
  private select(low: i32, high: i32, middle: i32): void {
    const key = this.key;
    while (low < high) {
      const pivot = key[low + this.random.int(high - low + 1)];
      let left = low;
      let right = high;
      while (left <= right) {
        while (key[left] < pivot) left++;
        while (key[right] > pivot) right--;
        if (left <= right) this.swap(left++, right--);
      }
      if (right < middle) low = left;
      if (middle < left) high = right;
    }
  }

  @inline
  private swap(a: i32, b: i32): void {
    const id = this.ids[a];
    const key = this.key[a];
    this.ids[a] = this.ids[b];
    this.key[a] = this.key[b];
    this.ids[b] = id;
    this.key[b] = key;
  }
}
