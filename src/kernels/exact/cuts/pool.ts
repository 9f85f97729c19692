import { ints } from "../../core/arrays";
import { ascendingOrder } from "../../core/sort";
import { Job } from "../support/work";
import { Cut } from "./cut";
import { Harvest, LEAST_VIOLATION } from "./harvest";
import { Shrunk } from "./shrunk";
import { Tightening } from "./tightening";

/** The cuts that have been of use anywhere in the tree. When it is full, those unused for longest leave. */
export class Pool {
  cuts: Cut[] = [];
  private clock: i32 = 0;

  constructor(private readonly capacity: i32) {}

  /** Notes that the cut has a positive dual. */
  use(cut: Cut): void {
    cut.lastUsed = this.clock;
    if (!cut.isPooled) this.cuts.push(cut);
    cut.isPooled = true;
  }

  endRound(): void {
    this.clock++;
    const cuts = this.cuts;
    if (cuts.length <= this.capacity) return;
    const age = ints(cuts.length);
    for (let at = 0; at < cuts.length; at++) age[at] = this.clock - cuts[at].lastUsed;
    const order = ascendingOrder(age);
    this.cuts = [];
    for (let rank = 0; rank < cuts.length; rank++) {
      const cut = cuts[order[rank]];
      cut.isPooled = 4 * rank < 3 * this.capacity;
      if (cut.isPooled) this.cuts.push(cut);
    }
  }
}

/** Offers known cuts again, and tightens those with less slack than `mostSlack`. */
export class Review extends Job {
  private readonly tightening: Tightening;
  private done: i32 = 0;

  constructor(
    private readonly harvest: Harvest,
    private readonly shrunk: Shrunk,
    private readonly cuts: Cut[],
    private readonly mostSlack: f64,
  ) {
    super();
    this.tightening = new Tightening(shrunk);
  }

  proceed(): bool {
    if (this.done === this.cuts.length) return true;
    const cut = this.cuts[this.done++];
    const slack = -this.harvest.offer(cut);
    if (cut.dominoes === 0 || slack >= this.mostSlack) return false;
    const tightening = this.tightening;
    tightening.loadCut(cut);
    tightening.improve();
    if (tightening.activity() < cut.lower + min(0, slack) - LEAST_VIOLATION) {
      this.harvest.offer(this.harvest.expanded(this.shrunk, tightening.labelOf, cut.dominoes));
    }
    return false;
  }
}
