import { Floats, floats, Ints, ints } from "../../core/arrays";
import { atLeast } from "../support/lists";
import { spend } from "../support/work";

/** Smaller numbers are taken for rounding errors. */
export const TINY = 1e-12;

/** A sparse matrix as a sequence of lines, which are its rows or its columns. */
export class Sparse {
  start: Ints = ints(16);
  index: Ints = ints(64);
  value: Floats = floats(64);
  lines: i32 = 0;
  size: i32 = 0;

  /** Keeps only so many lines. */
  truncate(lines: i32): void {
    this.lines = lines;
    this.size = this.start[lines];
  }

  /** Makes room for so many more calls of `push`. */
  reserve(entries: i32): void {
    this.index = atLeast(this.index, this.size + entries);
    this.value = atLeast(this.value, this.size + entries);
  }

  @inline
  push(index: i32, value: f64): void {
    this.index[this.size] = index;
    this.value[this.size++] = value;
  }

  @inline
  endLine(): void {
    if (this.lines + 2 > this.start.length) this.start = atLeast(this.start, this.lines + 2);
    this.start[++this.lines] = this.size;
  }

  /** Appends part of a dense vector as a line. */
  gather(vector: Floats, first: i32, end: i32): void {
    this.reserve(end - first);
    for (let at = first; at < end; at++) if (abs(vector[at]) > TINY) this.push(at, vector[at]);
    this.endLine();
    spend(end - first);
  }

  /** vector += factor × line. Gives the number of entries. */
  @inline
  addTo(vector: Floats, line: i32, factor: f64): i32 {
    const index = this.index;
    const value = this.value;
    const first = this.start[line];
    const end = this.start[line + 1];
    for (let at = first; at < end; at++) vector[index[at]] += factor * value[at];
    return end - first;
  }

  @inline
  dot(vector: Floats, line: i32): f64 {
    const index = this.index;
    const value = this.value;
    const end = this.start[line + 1];
    let sum = 0.0;
    for (let at = this.start[line]; at < end; at++) sum += vector[index[at]] * value[at];
    return sum;
  }

  /** Replaces each index i by `renamed[i]`. */
  rename(renamed: Ints): void {
    const index = this.index;
    for (let at = 0, size = this.size; at < size; at++) index[at] = renamed[index[at]];
  }

  /** Becomes the transpose of a matrix whose indices are below `width`. */
  transpose(other: Sparse, width: i32): void {
    this.size = 0;
    this.reserve(other.size);
    this.start = atLeast(this.start, width + 2);
    const start = this.start;
    const index = this.index;
    const value = this.value;
    const otherIndex = other.index;
    const otherValue = other.value;
    start.fill(0, 0, width + 2);
    for (let at = 0, size = other.size; at < size; at++) start[otherIndex[at] + 2]++;
    for (let line = 0; line < width; line++) start[line + 2] += start[line + 1];
    for (let line = 0; line < other.lines; line++) {
      for (let at = other.start[line], end = other.start[line + 1]; at < end; at++) {
        const to = start[otherIndex[at] + 1];
        start[otherIndex[at] + 1] = to + 1;
        index[to] = line;
        value[to] = otherValue[at];
      }
    }
    this.truncate(width);
    spend(2 * other.size + width);
  }
}
