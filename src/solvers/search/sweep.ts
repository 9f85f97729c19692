import type { Steps } from "../../core/steps.js";
import { engineSeries } from "../../engine/create-engine.js";
import type { Engine, ListSettings, Tour } from "../../engine/engine.js";
import type { Problem } from "../../instances/problem.js";
import { Region } from "./region.js";

/** Improves a tour of the engine's problem, and never gives a longer one. */
export type Improve = (engine: Engine, tour: Tour) => Steps<Tour>;

export const inOrder = (size: number): Tour => new Int32Array(size).map((_, node) => node);

/** A matrix cannot be cut up. */
export const cellsFor = ({ size, geometry }: Problem, cellSize: number): number =>
  geometry.metric === "EXPLICIT" ? 1 : Math.max(1, Math.round(size / cellSize));

/**
 * Sweeps, which improve a tour region by region (Taillard and Voß 2002). A region's lists and tour fit the processor's
 * cache, and its reversals are short. All regions are solved in the same memory.
 */
export class Sweeper {
  private readonly engineFor: ReturnType<typeof engineSeries>;

  constructor(seed: number) {
    this.engineFor = engineSeries(seed);
  }

  /** Cuts the problem of `whole` into cells of about this size, and improves each in turn. */
  *sweep(whole: Engine, given: Tour, cellSize: number, improve: Improve, lists?: ListSettings): Steps<Tour> {
    const cells = cellsFor(whole.problem, cellSize);
    if (cells === 1) return yield* improve(whole, given);
    const cellOf = whole.partition(cells);
    yield whole.spent();
    let tour = given;
    for (let cell = 0; cell < cells; cell++) {
      const region = new Region(whole.problem, tour, cellOf, cell);
      const engine = this.engineFor(region.problem, lists);
      tour = region.splice(yield* improve(engine, inOrder(region.problem.size)));
      yield engine.spent() + region.effort;
    }
    return tour;
  }
}
