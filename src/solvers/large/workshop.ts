import { createEngine } from "../../engine/create-engine.js";
import type { Engine, Tour } from "../../engine/engine.js";
import type { Steps } from "../../engine/steps.js";
import type { Problem } from "../../instances/problem.js";
import { Region } from "./region.js";

/** Improves a tour of the engine's problem, and never gives a longer one. */
export type Treat = (engine: Engine, tour: Tour) => Steps<Tour>;

export const inOrder = (size: number): Tour => new Int32Array(size).map((_, node) => node);

/** A matrix cannot be cut up. */
export const cellsFor = ({ size, geometry }: Problem, cellSize: number): number =>
  geometry.metric === "EXPLICIT" ? 1 : Math.max(1, Math.round(size / cellSize));

/** Treats one region after another, in the same memory. */
export class Workshop {
  private engine?: Engine;

  constructor(private seed: number) {}

  engineFor(problem: Problem): Engine {
    this.seed++;
    this.engine = this.engine?.turnTo(problem, this.seed) ?? createEngine(problem, this.seed);
    return this.engine;
  }

  /** Cuts the problem of `whole` into cells of about this size, and treats each in turn. */
  *sweep(whole: Engine, given: Tour, cellSize: number, treat: Treat): Steps<Tour> {
    const cells = cellsFor(whole.problem, cellSize);
    if (cells === 1) return yield* treat(whole, given);
    const cellOf = whole.partition(cells);
    let tour = given;
    for (let cell = 0; cell < cells; cell++) {
      const region = new Region(whole.problem, tour, cellOf, cell);
      tour = region.splice(yield* treat(this.engineFor(region.problem), inOrder(region.problem.size)));
    }
    return tour;
  }
}
