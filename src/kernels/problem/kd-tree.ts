import { Floats, floats, Ints, ints, resized } from "../core/arrays";
import { Shortlist } from "../core/shortlist";
import { countOperations } from "../core/task";
import { NodeSearch } from "./node-search";

const LEAF_SIZE = 8;
/** A quadrant's search settles for what it has after so many more leaves. A distant line has hundreds about as near. */
const MOST_LEAVES = 16;
const MIXED = -1;

/** A k-d tree over some of the points. Cell c has the children 2c and 2c + 1, which halve its range of `ids`. */
export class KdTree extends NodeSearch {
  private readonly ids: Ints;
  private readonly splitAxis: Ints;
  private readonly splitValue: Floats;
  /** Each cell's bounding box: the least x, y and z, and then the greatest. */
  private readonly box: Floats;
  /** The group that all points of a cell share, or MIXED. */
  private cellGroup: Ints = ints(0);
  // The quadrant under search: its two axes, and which way it opens along each.
  private firstAxis: i32 = 0;
  private secondAxis: i32 = 1;
  private firstSign: f64 = 1;
  private secondSign: f64 = 1;
  private leavesLeft: i32 = 0;

  /** `points` holds x, y and z of each point in turn. */
  constructor(
    readonly points: Floats,
    members: Ints,
  ) {
    super();
    const cells = 4 * (members.length / LEAF_SIZE) + 6;
    this.ids = resized(members, members.length);
    this.splitAxis = ints(cells);
    this.splitValue = floats(cells);
    this.box = floats(6 * cells);
    this.split(1, 0, members.length);
  }

  setGroups(group: Ints): void {
    this.group = group;
    this.cellGroup = ints(this.splitAxis.length);
    this.labelCells(1, 0, this.ids.length);
  }

  search(query: i32, found: Shortlist): void {
    this.visit(query, found, 1, 0, this.ids.length);
  }

  /**
   * Sets the quadrant, 0 to 3, for `isInQuadrant` and `searchQuadrant`, in the plane of two axes. Each is the one before
   * turned by a right angle, and has one of its two borders, so that every other place lies in exactly one.
   */
  aimAt(quadrant: i32, across: i32, up: i32): void {
    this.firstAxis = quadrant & 1 ? up : across;
    this.secondAxis = quadrant & 1 ? across : up;
    this.firstSign = quadrant < 2 ? 1 : -1;
    this.secondSign = quadrant === 0 || quadrant === 3 ? 1 : -1;
  }

  @inline
  isInQuadrant(query: i32, other: i32): bool {
    const first = this.firstSign * this.offset(this.firstAxis, query, other);
    const second = this.secondSign * this.offset(this.secondAxis, query, other);
    return first > 0 && second >= 0;
  }

  searchQuadrant(query: i32, found: Shortlist): void {
    this.leavesLeft = MOST_LEAVES;
    this.visitQuadrant(query, found, 1, 0, this.ids.length, true);
  }

  @inline
  private offset(axis: i32, from: i32, to: i32): f64 {
    return this.points[3 * to + axis] - this.points[3 * from + axis];
  }

  @inline
  private squaredDistance(a: i32, b: i32): f64 {
    const dx = this.offset(0, a, b);
    const dy = this.offset(1, a, b);
    const dz = this.offset(2, a, b);
    return dx * dx + dy * dy + dz * dz;
  }

  /** The squared distance from a point to a cell's box. */
  private squaredToBox(query: i32, cell: i32): f64 {
    let total: f64 = 0;
    for (let axis = 0; axis < 3; axis++) {
      const coordinate = this.points[3 * query + axis];
      const below = this.box[6 * cell + axis] - coordinate;
      const above = coordinate - this.box[6 * cell + 3 + axis];
      const outside = max(0.0, max(below, above));
      total += outside * outside;
    }
    return total;
  }

  /** Whether the far child of a cell, which starts `beyond` the query, may hold a point that `found` would take. */
  @inline
  private isInReach(query: i32, found: Shortlist, child: i32, beyond: f64): bool {
    return beyond * beyond < found.limit && this.squaredToBox(query, child) < found.limit;
  }

  /** How far a cell's box reaches past the query along an axis, in the direction of `sign`. */
  @inline
  private reach(query: i32, cell: i32, axis: i32, sign: f64): f64 {
    return sign * (this.box[6 * cell + axis + (sign > 0 ? 3 : 0)] - this.points[3 * query + axis]);
  }

  private split(cell: i32, low: i32, high: i32): void {
    const axis = this.measureBox(cell, low, high);
    countOperations(2 * (high - low));
    if (high - low <= LEAF_SIZE) return;
    const middle = (low + high) >> 1;
    this.selectMedian(axis, low, high - 1, middle);
    this.splitAxis[cell] = axis;
    this.splitValue[cell] = this.points[3 * this.ids[middle] + axis];
    this.split(2 * cell, low, middle);
    this.split(2 * cell + 1, middle, high);
  }

  /** Gives the widest axis. */
  private measureBox(cell: i32, low: i32, high: i32): i32 {
    let widest = 0;
    let width: f64 = -1;
    for (let axis = 0; axis < 3; axis++) {
      let least: f64 = Infinity;
      let most: f64 = -Infinity;
      for (let index = low; index < high; index++) {
        const coordinate = this.points[3 * this.ids[index] + axis];
        if (coordinate < least) least = coordinate;
        if (coordinate > most) most = coordinate;
      }
      this.box[6 * cell + axis] = least;
      this.box[6 * cell + 3 + axis] = most;
      if (most - least <= width) continue;
      width = most - least;
      widest = axis;
    }
    return widest;
  }

  /** Hoare's selection: rearranges ids[low … high] so that ids[middle] has the median, with none larger before it. */
  private selectMedian(axis: i32, low: i32, high: i32, middle: i32): void {
    const ids = this.ids;
    const points = this.points;
    while (low < high) {
      const pivot = points[3 * ids[middle] + axis];
      let left = low;
      let right = high;
      while (left <= right) {
        while (points[3 * ids[left] + axis] < pivot) left++;
        while (points[3 * ids[right] + axis] > pivot) right--;
        if (left > right) break;
        const id = ids[left];
        ids[left++] = ids[right];
        ids[right--] = id;
      }
      if (right < middle) low = left;
      if (middle < left) high = right;
    }
  }

  private labelCells(cell: i32, low: i32, high: i32): i32 {
    let shared = this.group[this.ids[low]];
    if (high - low <= LEAF_SIZE) {
      for (let index = low + 1; index < high; index++) if (this.group[this.ids[index]] !== shared) shared = MIXED;
    } else {
      const middle = (low + high) >> 1;
      shared = this.labelCells(2 * cell, low, middle);
      if (this.labelCells(2 * cell + 1, middle, high) !== shared) shared = MIXED;
    }
    this.cellGroup[cell] = shared;
    return shared;
  }

  private visit(query: i32, found: Shortlist, cell: i32, low: i32, high: i32): void {
    const group = this.group;
    if (group.length > 0 && this.cellGroup[cell] === group[query]) return;
    if (high - low <= LEAF_SIZE) {
      for (let index = low; index < high; index++) {
        const other = this.ids[index];
        const isApart = group.length > 0 ? group[other] !== group[query] : other !== query;
        if (isApart) found.offer(other, this.squaredDistance(query, other));
      }
      return;
    }
    const middle = (low + high) >> 1;
    const beyond = this.points[3 * query + this.splitAxis[cell]] - this.splitValue[cell];
    if (beyond < 0) {
      this.visit(query, found, 2 * cell, low, middle);
      if (this.isInReach(query, found, 2 * cell + 1, beyond)) this.visit(query, found, 2 * cell + 1, middle, high);
    } else {
      this.visit(query, found, 2 * cell + 1, middle, high);
      if (this.isInReach(query, found, 2 * cell, beyond)) this.visit(query, found, 2 * cell, low, middle);
    }
  }

  /** `isHome` says that the query lies on the cell's side of every cut above it. */
  private visitQuadrant(query: i32, found: Shortlist, cell: i32, low: i32, high: i32, isHome: bool): void {
    if (this.reach(query, cell, this.firstAxis, this.firstSign) <= 0) return;
    if (this.reach(query, cell, this.secondAxis, this.secondSign) < 0) return;
    if (high - low <= LEAF_SIZE) {
      for (let index = low; index < high; index++) {
        const other = this.ids[index];
        if (this.isInQuadrant(query, other)) found.offer(other, this.squaredDistance(query, other));
      }
      if (found.count === found.capacity) this.leavesLeft--;
      return;
    }
    const middle = (low + high) >> 1;
    const beyond = this.points[3 * query + this.splitAxis[cell]] - this.splitValue[cell];
    // In a cell that lies far from the query, the side of the cut says little about which half is nearer.
    const isLowerFirst = isHome
      ? beyond < 0
      : this.squaredToBox(query, 2 * cell) < this.squaredToBox(query, 2 * cell + 1);
    if (isLowerFirst) this.visitQuadrant(query, found, 2 * cell, low, middle, isHome);
    else this.visitQuadrant(query, found, 2 * cell + 1, middle, high, isHome);
    if (this.leavesLeft <= 0 || !this.isInReach(query, found, 2 * cell + i32(isLowerFirst), isHome ? beyond : 0))
      return;
    if (isLowerFirst) this.visitQuadrant(query, found, 2 * cell + 1, middle, high, false);
    else this.visitQuadrant(query, found, 2 * cell, low, middle, false);
  }
}
