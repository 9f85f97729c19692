import type { Graph } from "../instances/graph.js";
import type { Engine, Lease, Tour } from "./engine.js";
import type { ValuedGraph } from "./memory.js";

/** Edges gathered from tours and graphs, with how often each has come. Candidate sets are drawn from such pools. */
export class EdgePool {
  private readonly lease: Lease;

  constructor(engine: Engine, tours: readonly Tour[] = []) {
    this.lease = engine.lease("pool of edges");
    this.lease().clearPool();
    for (const tour of tours) this.addTour(tour);
  }

  addTour(tour: Tour): void {
    this.lease().poolTour(tour);
  }

  addGraph(graph: Graph): void {
    this.lease().poolGraph(graph);
  }

  /** Every edge both ways, with its count. */
  edges(): ValuedGraph {
    return this.lease().pooledEdges();
  }

  /** The same less the fixed edges, with each node's most frequent first. */
  byFrequency(): ValuedGraph {
    return this.lease().pooledByFrequency();
  }
}
