import type { Steps } from "../core/steps.js";
import type { Engine, Lease, Tour } from "./engine.js";

/** Taking in members of so many nodes in all is about a step's work. */
const NODES_PER_STEP = 50_000;

/** The tours that EAX breeds (Nagata and Kobayashi 2013). */
export class Population {
  private constructor(
    private readonly engine: Engine,
    private readonly lease: Lease,
  ) {}

  /** A directed population works on the arcs that `directedOptima` has set up, and passes each run of fixed edges in one direction. */
  static *of(engine: Engine, tours: readonly Tour[], { isDirected = false } = {}): Steps<Population> {
    const lease = engine.lease("population");
    lease().startPopulation(isDirected);
    const perStep = Math.ceil(NODES_PER_STEP / engine.problem.size);
    for (const [member, tour] of tours.entries()) {
      lease().addMember(tour);
      if ((member + 1) % perStep === 0) yield engine.spent();
    }
    return new Population(engine, lease);
  }

  /** Each member mates with another. Children come from single AB-cycles, or from blocks of them. Gives how many improved. */
  *generation(children: number, usesBlocks: boolean): Steps<number> {
    yield* this.engine.perform(() => this.lease().beginGeneration(children, usesBlocks));
    return this.lease().improvedMembers();
  }

  fittestTour(): Tour {
    return this.lease().fittestTour();
  }

  fittestCost(): number {
    return this.lease().fittestCost();
  }
}

/**
 * Sets up the arcs of directed populations, and gives a function that draws their first members: local optima, from random
 * insertion or else from random matching. An arc counts as cheap by its cost under whole penalties, after each row and
 * column has been lowered so many times by the mean of its cheapest arcs.
 */
export function* directedOptima(
  engine: Engine,
  { penalty = new Float64Array(engine.problem.size), lowerings }: { penalty?: Float64Array; lowerings: number },
): Steps<(inserts: boolean) => Tour> {
  yield* engine.perform((kernels) => kernels.beginArcs(penalty, lowerings));
  return (inserts) => engine.kernels.directedTour(inserts);
}
