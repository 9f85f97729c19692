import { Random } from "../../core/random.js";
import { engineSeries } from "../../engine/create-engine.js";
import type { ListSettings, Tour } from "../../engine/engine.js";
import type { Context } from "../search/progress.js";
import { Region } from "../search/region.js";
import { cellsFor } from "../search/sweep.js";
import { mergeInto } from "./merge.js";
import { skeletonOf } from "./skeleton.js";
import type { Result, Subproblem, SweepSettings } from "./subproblems.js";

/** Cutting a region out takes a pass over the whole tour. Beyond so many cells, a region is a block of several. */
const MOST_CELLS = 100;
const BLOCK_SIZE = 25_000;
/** Mostly that of sorting the edges. */
const SKELETON_EFFORT_PER_NODE = 1;
/** Subtours are merged at near neighbours, so short lists will do. */
const LISTS_FOR_MERGING: ListSettings = { counts: [5, 0] };

interface Sweep {
  settings: SweepSettings;
  cellOf: Int32Array;
  waiting: number[];
}

/** A region that some thread is working on. */
export interface OpenRegion {
  subproblem: Subproblem;
  region: Region;
  cellOf: Int32Array;
  cell: number;
  /** The cost of the whole that it was cut from, and the latest whole that only it has changed since. */
  cost: number;
  whole: Tour;
}

/**
 * Keeps the tour, hands out its regions sweep after sweep, and splices the results in. No thread waits for a sweep to
 * end: the next one begins beside it, with the cells that overlap least with those still open.
 */
export class Coordinator {
  private readonly random: Random;
  private readonly engineFor = engineSeries(0);
  private readonly open = new Set<OpenRegion>();
  private readonly scratch: Int32Array;
  private sweep?: Sweep;
  private sweeps = 0;
  private effort = 0;

  constructor(
    private readonly context: Context,
    private readonly plan: SweepSettings[],
  ) {
    this.random = new Random(context.control.seed);
    this.scratch = new Int32Array(context.engine.problem.size);
  }

  get isIdle(): boolean {
    return this.open.size === 0;
  }

  /** Whether the sweep under way has small regions, and more of them waiting than there are threads. */
  get hasQuickRegionsToSpare(): boolean {
    const { sweep } = this;
    return sweep?.settings.method === "refine" && sweep.waiting.length > (this.context.control.team?.size ?? 1);
  }

  /** The effort of cutting, splicing and merging since the last call. */
  spent(): number {
    const { effort } = this;
    this.effort = 0;
    return effort;
  }

  /** Undefined once the plan has run out, or while all that is left has to wait for the tour to be built. */
  next(): OpenRegion | undefined {
    const isBuilding = [...this.open].some(({ subproblem }) => subproblem.sweep.method === "build");
    if (!this.sweep?.waiting.length) this.sweep = isBuilding ? undefined : this.nextSweep();
    if (!this.sweep) return undefined;
    const { settings, cellOf } = this.sweep;
    const cell = this.takeCell(this.sweep);
    const { tour: whole, cost } = this.context.best;
    const region = this.cut(cellOf, cell);
    const opened = { subproblem: { problem: region.problem, sweep: settings }, region, cellOf, cell, cost, whole };
    this.open.add(opened);
    return opened;
  }

  /** Takes in what a region has so far, unless another has changed the tour meanwhile. Says whether it has. */
  preview(opened: OpenRegion, { tour, gain }: Result): boolean {
    const { best } = this.context;
    if (opened.whole !== best.tour) return false;
    if (opened.cost - gain < best.cost) best.offer(opened.region.splice(tour), opened.cost - gain);
    opened.whole = best.tour;
    return true;
  }

  /** Takes in a region's result. If the tour has changed meanwhile, the region is cut out anew and the two are merged. */
  accept(opened: OpenRegion, result: Result): void {
    const { best } = this.context;
    this.open.delete(opened);
    if (result.gain <= 0 || this.preview(opened, result)) return;
    const region = this.cut(opened.cellOf, opened.cell);
    const engine = this.engineFor(region.problem, LISTS_FOR_MERGING);
    const { tour, gain } = mergeInto(engine, opened.region, result.tour, region, this.scratch);
    this.effort += engine.spent();
    if (gain > 0) best.offer(region.splice(tour), best.cost - gain);
  }

  private cut(cellOf: Int32Array, cell: number): Region {
    const { engine, best } = this.context;
    const region = new Region(engine.problem, best.tour, cellOf, cell);
    this.effort += region.effort;
    return region;
  }

  private nextSweep(): Sweep | undefined {
    const { engine, best, control } = this.context;
    const settings = this.plan[this.sweeps++];
    if (!settings) return undefined;
    if (settings.isSkeleton) {
      const cellOf = skeletonOf(engine, best.tour, settings.cellSize, this.random);
      this.effort += SKELETON_EFFORT_PER_NODE * engine.problem.size;
      return cellOf ? { settings, cellOf, waiting: [0] } : this.nextSweep();
    }
    const cells = cellsFor(engine.problem, settings.cellSize);
    const wanted = cells > MOST_CELLS ? cellsFor(engine.problem, BLOCK_SIZE) : cells;
    const threads = control.team?.size ?? 1;
    // Few large cells would leave some threads without one.
    const count = wanted > 1 && settings.cellSize >= BLOCK_SIZE ? threads * Math.ceil(wanted / threads) : wanted;
    const cellOf = engine.partition(count);
    this.effort += engine.spent();
    return { settings, cellOf, waiting: [...this.random.permutation(count)] };
  }

  /** The cell that shares the fewest nodes with those under way, which may be of the sweep before. */
  private takeCell({ cellOf, waiting }: Sweep): number {
    const shared = new Int32Array(Math.max(...waiting) + 1);
    for (const opened of this.open)
      if (opened.cellOf !== cellOf) for (const node of opened.region.nodes) shared[cellOf[node]]++;
    const cell = waiting.reduce((a, b) => (shared[b] < shared[a] ? b : a));
    waiting.splice(waiting.indexOf(cell), 1);
    return cell;
  }
}
