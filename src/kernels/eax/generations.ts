import { Ints, ints } from "../core/arrays";
import { Random } from "../core/random";
import { Task } from "../core/task";
import { STEP_EFFORT } from "../search/local-search";

/** A population of either kind of EAX. Its task is a generation, in which each member mates with the next in a random order. */
export abstract class Generations extends Task {
  /** How many members the latest generation has improved. */
  improved: i32 = 0;
  private count: i32 = 0;
  private isMeasured: bool = false;
  private turns: Ints = ints(0);
  private turn: i32 = 0;
  private children: i32 = 0;
  private wantsBlocks: bool = false;

  constructor(private readonly random: Random) {
    super();
  }

  abstract costOf(member: i32): f64;
  abstract tourOf(member: i32): Ints;
  protected abstract admit(tour: Ints): void;
  /** Takes the entropy of the members. */
  protected abstract measure(): void;
  protected abstract effort(): i64;
  protected abstract mate(a: i32, b: i32, children: i32, wantsBlocks: bool): bool;

  add(tour: Ints): void {
    this.admit(tour);
    this.count++;
    this.isMeasured = false;
  }

  fittest(): i32 {
    let best = 0;
    for (let member = 1; member < this.count; member++) if (this.costOf(member) < this.costOf(best)) best = member;
    return best;
  }

  beginGeneration(children: i32, wantsBlocks: bool): void {
    if (!this.isMeasured) this.measure();
    this.isMeasured = true;
    this.turns = this.random.permutation(this.count);
    this.turn = 0;
    this.improved = 0;
    this.children = children;
    this.wantsBlocks = wantsBlocks;
  }

  advance(): bool {
    const turns = this.turns;
    const enough = this.effort() + STEP_EFFORT;
    for (; this.turn < turns.length; this.turn++) {
      if (this.effort() > enough) return false;
      const partner = turns[(this.turn + 1) % turns.length];
      this.improved += i32(this.mate(turns[this.turn], partner, this.children, this.wantsBlocks));
    }
    return true;
  }
}
