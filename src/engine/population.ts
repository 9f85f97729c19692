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

  /** A directed population works on a full matrix of arcs, and passes each run of fixed edges in one direction. */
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

/** First members for a directed population: local optima on its arcs, from random insertion or else from random matching. */
export function* directedOptima(engine: Engine): Steps<(inserts: boolean) => Tour> {
  yield* engine.perform((kernels) => kernels.beginArcs());
  return (inserts) => engine.kernels.directedTour(inserts);
}
