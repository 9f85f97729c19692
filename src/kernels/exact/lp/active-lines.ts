import { Floats, floats, Ints, ints } from "../../core/arrays";
import { atLeast } from "../support/lists";

/** The rows or the columns that an elimination has left: lines that can grow, listed by their count of entries. */
export class ActiveLines {
  start: Ints = ints(0);
  length: Ints = ints(0);
  index: Ints = ints(0);
  value: Floats = floats(0);
  /** For each count its first line, and for each line the next of its count; −1 ends the list. */
  first: Ints = ints(0);
  next: Ints = ints(0);
  /** The line before, or for the first of a count, −1 − count. */
  private previous: Ints = ints(0);
  private room: Ints = ints(0);
  private used: i32 = 0;

  constructor(private readonly hasValues: bool) {}

  reset(lines: i32): void {
    this.start = atLeast(this.start, lines);
    this.next = atLeast(this.next, lines);
    this.previous = atLeast(this.previous, lines);
    this.length = atLeast(this.length, lines).fill(0, 0, lines);
    this.room = atLeast(this.room, lines).fill(0, 0, lines);
    this.first = atLeast(this.first, lines + 1).fill(-1, 0, lines + 1);
    this.used = 0;
  }

  /** Makes room for more entries in a line, which may move it and replace the arrays. */
  @inline
  reserve(line: i32, entries: i32): void {
    if (this.length[line] + entries > this.room[line]) this.relocate(line, 2 * this.length[line] + entries + 4);
  }

  @inline
  enlist(line: i32, count: i32): void {
    const next = this.first[count];
    this.next[line] = next;
    this.previous[line] = -1 - count;
    if (next >= 0) this.previous[next] = line;
    this.first[count] = line;
  }

  @inline
  delist(line: i32): void {
    const next = this.next[line];
    const previous = this.previous[line];
    if (previous >= 0) this.next[previous] = next;
    else this.first[-1 - previous] = next;
    if (next >= 0) this.previous[next] = previous;
  }

  /** Where the line holds this index, or −1. */
  @inline
  find(line: i32, wanted: i32): i32 {
    const index = this.index;
    const first = this.start[line];
    let at = first + this.length[line] - 1;
    while (at >= first && index[at] !== wanted) at--;
    return at >= first ? at : -1;
  }

  private relocate(line: i32, room: i32): void {
    const from = this.start[line];
    const to = this.used;
    const length = this.length[line];
    this.used += room;
    this.start[line] = to;
    this.room[line] = room;
    this.index = atLeast(this.index, this.used);
    for (let at = 0; at < length; at++) this.index[to + at] = this.index[from + at];
    if (!this.hasValues) return;
    this.value = atLeast(this.value, this.used);
    for (let at = 0; at < length; at++) this.value[to + at] = this.value[from + at];
  }
}
