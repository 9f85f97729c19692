import { Random } from "../../core/random.js";
import type { Tour } from "../../engine/engine.js";
import type { Context } from "../search/context.js";
import type { Order, Result, Treatment } from "./orders.js";
import { Region } from "./region.js";
import { transplant } from "./transplant.js";
import { cellsFor, Workshop } from "./workshop.js";

/** Cutting a region out takes a pass over the whole tour. Where that would count, cells are handed out in districts. */
const MOST_CELLS = 100;
const DISTRICT_SIZE = 25_000;
const NEIGHBOURS_TO_MERGE_AT = 5;

interface Sweep {
  treatment: Treatment;
  cellOf: Int32Array;
  waiting: number[];
}

/** A region that some thread is working on. */
export interface Errand {
  order: Order;
  region: Region;
  cellOf: Int32Array;
  cell: number;
  /** The cost of the whole that it was cut from, and the latest whole that only it has changed since. */
  cost: number;
  whole: Tour;
}

/** Keeps the tour, hands out its regions sweep after sweep, and splices the results in. */
export class Foreman {
  private readonly random: Random;
  private readonly workshop = new Workshop(0);
  private readonly open = new Set<Errand>();
  private readonly scratch: Int32Array;
  private sweep?: Sweep;
  private sweeps = 0;

  constructor(
    private readonly context: Context,
    private readonly treatments: Treatment[],
  ) {
    this.random = new Random(context.control.seed);
    this.scratch = new Int32Array(context.engine.problem.size);
  }

  /** Undefined once the treatments have run out, or while all that is left has to wait for the tour to be built. */
  next(): Errand | undefined {
    const isBuilding = [...this.open].some(({ order }) => order.treatment.method === "build");
    if (!this.sweep?.waiting.length) this.sweep = isBuilding ? undefined : this.nextSweep();
    if (!this.sweep) return undefined;
    const { treatment, cellOf } = this.sweep;
    const cell = this.takeCell(this.sweep);
    const { tour: whole, cost } = this.context.best;
    const region = new Region(this.context.engine.problem, whole, cellOf, cell);
    const errand = { order: { problem: region.problem, treatment }, region, cellOf, cell, cost, whole };
    this.open.add(errand);
    return errand;
  }

  get isIdle(): boolean {
    return this.open.size === 0;
  }

  /** Takes in what an errand has so far, unless another has changed the tour meanwhile. Says whether it has. */
  preview(errand: Errand, { tour, gain }: Result): boolean {
    const { best } = this.context;
    if (errand.whole !== best.tour) return false;
    if (errand.cost - gain < best.cost) best.offer(errand.region.splice(tour), errand.cost - gain);
    errand.whole = best.tour;
    return true;
  }

  accept(errand: Errand, result: Result): void {
    const { engine, best } = this.context;
    this.open.delete(errand);
    if (result.gain <= 0 || this.preview(errand, result)) return;
    const region = new Region(engine.problem, best.tour, errand.cellOf, errand.cell);
    const own = this.workshop.engineFor(region.problem);
    own.shortenLists(NEIGHBOURS_TO_MERGE_AT, 0);
    const { tour, gain } = transplant(own, errand.region, result.tour, region, this.scratch);
    if (gain > 0) best.offer(region.splice(tour), best.cost - gain);
  }

  private nextSweep(): Sweep | undefined {
    const { engine, control } = this.context;
    const treatment = this.treatments[this.sweeps++];
    if (!treatment) return undefined;
    const cells = cellsFor(engine.problem, treatment.cellSize);
    const wanted = cells > MOST_CELLS ? cellsFor(engine.problem, DISTRICT_SIZE) : cells;
    const threads = control.team?.size ?? 1;
    // Few large cells would leave some threads without one.
    const count = wanted > 1 && treatment.cellSize >= DISTRICT_SIZE ? threads * Math.ceil(wanted / threads) : wanted;
    return { treatment, cellOf: engine.partition(count), waiting: [...this.random.permutation(count)] };
  }

  /** The cell that shares the fewest nodes with those under way, which may be of the sweep before. */
  private takeCell({ cellOf, waiting }: Sweep): number {
    const shared = new Int32Array(Math.max(...waiting) + 1);
    for (const errand of this.open)
      if (errand.cellOf !== cellOf) for (const node of errand.region.nodes) shared[cellOf[node]]++;
    const cell = waiting.reduce((a, b) => (shared[b] < shared[a] ? b : a));
    waiting.splice(waiting.indexOf(cell), 1);
    return cell;
  }
}
