import { Flags, flags, Ints, ints } from "../core/arrays";
import { Random } from "../core/random";
import { ArcEntropy } from "./arc-entropy";
import { Arcs } from "./arcs";
import { Child } from "./child";
import { Descent } from "./descent";
import { follow, Route } from "./route";

const NO_CYCLE = -1;
const LARGEST_BLOCK = 3;
/** While its subtours are merged, a child may be behind its parent by this share of a mean arc. */
const SLACK: f64 = 0.5;
/** Fitted to the times: so much work makes a unit of effort. */
const WORK_PER_EFFORT = 11;

/** Directed EAX, in which each surviving child gets a descent. */
export class DirectedBreeder {
  readonly descent: Descent;
  readonly entropy: ArcEntropy;
  private readonly child: Child;
  /** An AB-cycle is a set of stops that can all take B's way on. Cycle c is `stops` from start[c] up to start[c + 1]. */
  private readonly stops: Ints;
  private readonly start: Ints;
  private readonly cycleOf: Ints;
  private readonly block: Ints;
  private readonly isInBlock: Flags;
  /** The best child's changes, as pairs of a stop and where it leads. */
  private readonly survivor: Ints;
  private otherWork: i64 = 0;

  constructor(
    readonly arcs: Arcs,
    private readonly random: Random,
  ) {
    this.descent = new Descent(arcs);
    this.entropy = new ArcEntropy(arcs.size);
    this.child = new Child(arcs);
    this.stops = ints(arcs.size);
    this.start = ints(arcs.size + 1);
    this.cycleOf = ints(arcs.size);
    this.block = ints(arcs.size);
    this.isInBlock = flags(arcs.size);
    this.survivor = ints(2 * arcs.size);
  }

  get effort(): i64 {
    return (this.descent.work + this.child.work + this.otherWork) / WORK_PER_EFFORT;
  }

  /** Replaces A by the child that gains most for the entropy that it loses, if any gains. */
  mate(a: Route, b: Route, children: i32, wantsBlocks: bool): bool {
    const child = this.child;
    const cycles = this.findCycles(a, b);
    if (cycles < 2) return false;
    const turns = this.random.permutation(cycles);
    const slack = (SLACK * abs(a.cost + this.arcs.offset)) / this.arcs.size;
    let bestScore: f64 = 0;
    let changes = 0;
    for (let turn = 0; turn < min(cycles, children); turn++) {
      const size = wantsBlocks ? min(cycles - 1, 2 + this.random.int(LARGEST_BLOCK - 1)) : 1;
      this.takeBlock(a, b, this.growBlock(a, turns[turn], size));
      const score = child.mend(a, slack) && a.cost - child.gain !== b.cost ? this.entropy.scoreOf(child, a) : 0;
      if (score > bestScore) {
        bestScore = score;
        changes = child.count;
        for (let index = 0; index < changes; index++) {
          this.survivor[2 * index] = child.changed[index];
          this.survivor[2 * index + 1] = a.next[child.changed[index]];
        }
      }
      child.undo(a);
    }
    if (changes > 0) this.adopt(a, changes);
    return changes > 0;
  }

  private findCycles(a: Route, b: Route): i32 {
    const cycleOf = this.cycleOf;
    let cycles = 0;
    let count = 0;
    cycleOf.fill(NO_CYCLE);
    for (let first = 0; first < cycleOf.length; first++) {
      if (a.next[first] === b.next[first] || cycleOf[first] !== NO_CYCLE) continue;
      for (let stop = first; cycleOf[stop] === NO_CYCLE; stop = a.previous[b.next[stop]]) {
        cycleOf[stop] = cycles;
        this.stops[count++] = stop;
      }
      this.start[++cycles] = count;
    }
    this.otherWork += cycleOf.length;
    return cycles;
  }

  /** Lists up to `most` cycles that lie next to each other along A, and gives their number. */
  private growBlock(a: Route, centre: i32, most: i32): i32 {
    let count = 1;
    this.block[0] = centre;
    this.isInBlock[centre] = true;
    for (let member = 0; member < count && count < most; member++) {
      const cycle = this.block[member];
      for (let at = this.start[cycle]; at < this.start[cycle + 1] && count < most; at++) {
        const way = this.random.int(2) === 0 ? a.next : a.previous;
        let stop = way[this.stops[at]];
        while (this.cycleOf[stop] === NO_CYCLE) stop = way[stop];
        if (this.isInBlock[this.cycleOf[stop]]) continue;
        this.isInBlock[this.cycleOf[stop]] = true;
        this.block[count++] = this.cycleOf[stop];
      }
    }
    return count;
  }

  private takeBlock(a: Route, b: Route, count: i32): void {
    for (let member = 0; member < count; member++) {
      const cycle = this.block[member];
      this.isInBlock[cycle] = false;
      for (let at = this.start[cycle]; at < this.start[cycle + 1]; at++) {
        this.child.redirect(a, this.stops[at], b.next[this.stops[at]]);
      }
    }
  }

  private adopt(a: Route, changes: i32): void {
    this.entropy.count(a, -1);
    for (let index = 0; index < 2 * changes; index += 2) {
      a.next[this.survivor[index]] = this.survivor[index + 1];
      this.descent.queue.push(this.survivor[index]);
    }
    this.descent.run(follow(a.next, 0, a.order));
    a.relink();
    this.entropy.count(a, 1);
    this.otherWork += 3 * this.arcs.size;
  }
}
