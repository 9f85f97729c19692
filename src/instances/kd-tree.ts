import type { Shortlist } from "../core/shortlist.js";
import { radians } from "./distance.js";
import type { Points } from "./instance.js";

const LEAF_SIZE = 8;
const MIXED = -1;

/** Three axes on which straight-line distance orders neighbours as the metric does, or nearly so. */
export function embed({ metric, x, y, z }: Points): Float64Array[] {
  if (metric !== "GEO" && metric !== "GREAT_CIRCLE") return [x, y, z ?? new Float64Array(x.length)];
  const latitude = radians(x, metric);
  const longitude = radians(y, metric);
  return [
    latitude.map((angle, city) => Math.cos(angle) * Math.cos(longitude[city])),
    latitude.map((angle, city) => Math.cos(angle) * Math.sin(longitude[city])),
    latitude.map(Math.sin),
  ];
}

/** Rearranges ids[low … high] so that ids[middle] has the median value, with none larger before it. */
function selectMedian(ids: Int32Array, value: Float64Array, from: number, to: number, middle: number): void {
  for (let low = from, high = to; low < high; ) {
    const pivot = value[ids[middle]];
    let left = low;
    let right = high;
    while (left <= right) {
      while (value[ids[left]] < pivot) left++;
      while (value[ids[right]] > pivot) right--;
      if (left > right) break;
      const id = ids[left];
      ids[left++] = ids[right];
      ids[right--] = id;
    }
    if (right < middle) low = left;
    if (middle < left) high = right;
  }
}

/** A k-d tree over some of the points. Cell c has the children 2c and 2c + 1, which halve its range of ids. */
export class KdTree {
  private readonly axes: Float64Array[];
  private readonly ids: Int32Array;
  private readonly splitAxis: Uint8Array;
  private readonly splitValue: Float64Array;
  /** The group that all points of a cell share, or MIXED. */
  private readonly cellGroup: Int32Array;
  private group: Int32Array | undefined;

  constructor(points: Points, members: Int32Array) {
    const cells = 4 * Math.ceil(members.length / LEAF_SIZE) + 2;
    this.axes = embed(points);
    this.ids = members.slice();
    this.splitAxis = new Uint8Array(cells);
    this.splitValue = new Float64Array(cells);
    this.cellGroup = new Int32Array(cells).fill(MIXED);
    this.split(1, 0, members.length);
  }

  /** From now on a search passes over the points of the query's own group. */
  setGroups(group: Int32Array): void {
    this.group = group;
    this.labelCells(group, 1, 0, this.ids.length);
  }

  /** Offers the other points to `found`, keyed by squared distance. */
  search(query: number, found: Shortlist): void {
    this.visit(query, found, 1, 0, this.ids.length);
  }

  private split(cell: number, low: number, high: number): void {
    if (high - low <= LEAF_SIZE) return;
    const { ids, axes } = this;
    let widest = -1;
    for (let axis = 0; axis < 3; axis++) {
      const value = axes[axis];
      let least = value[ids[low]];
      let most = least;
      for (let index = low + 1; index < high; index++) {
        const coordinate = value[ids[index]];
        if (coordinate < least) least = coordinate;
        if (coordinate > most) most = coordinate;
      }
      if (most - least <= widest) continue;
      widest = most - least;
      this.splitAxis[cell] = axis;
    }
    const middle = (low + high) >> 1;
    const value = axes[this.splitAxis[cell]];
    selectMedian(ids, value, low, high - 1, middle);
    this.splitValue[cell] = value[ids[middle]];
    this.split(2 * cell, low, middle);
    this.split(2 * cell + 1, middle, high);
  }

  private labelCells(group: Int32Array, cell: number, low: number, high: number): number {
    let shared = group[this.ids[low]];
    if (high - low <= LEAF_SIZE) {
      for (let index = low + 1; index < high; index++) if (group[this.ids[index]] !== shared) shared = MIXED;
    } else {
      const middle = (low + high) >> 1;
      shared = this.labelCells(group, 2 * cell, low, middle);
      if (this.labelCells(group, 2 * cell + 1, middle, high) !== shared) shared = MIXED;
    }
    this.cellGroup[cell] = shared;
    return shared;
  }

  private visit(query: number, found: Shortlist, cell: number, low: number, high: number): void {
    const { axes, group } = this;
    if (group && this.cellGroup[cell] === group[query]) return;
    if (high - low <= LEAF_SIZE) {
      const x = axes[0];
      const y = axes[1];
      const z = axes[2];
      for (let index = low; index < high; index++) {
        const other = this.ids[index];
        if (group ? group[other] === group[query] : other === query) continue;
        const dx = x[other] - x[query];
        const dy = y[other] - y[query];
        const dz = z[other] - z[query];
        found.offer(other, dx * dx + dy * dy + dz * dz);
      }
      return;
    }
    const middle = (low + high) >> 1;
    const beyond = axes[this.splitAxis[cell]][query] - this.splitValue[cell];
    if (beyond < 0) {
      this.visit(query, found, 2 * cell, low, middle);
      if (beyond * beyond < found.limit) this.visit(query, found, 2 * cell + 1, middle, high);
    } else {
      this.visit(query, found, 2 * cell + 1, middle, high);
      if (beyond * beyond < found.limit) this.visit(query, found, 2 * cell, low, middle);
    }
  }
}
