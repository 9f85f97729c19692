import { Floats, floats, Ints, ints } from "../core/arrays";
import { Graph } from "../core/graph";
import { Problem } from "../problem/problem";

/**
 * The edges that a move may add, with their penalised costs. Each node's list runs from `first[node]`, the cheapest
 * first, to an arc of infinite cost, so one comparison with the gain so far ends a scan.
 */
export class CandidateTable {
  readonly first: Ints;
  readonly node: Ints;
  readonly cost: Floats;
  private arcs: i32 = 0;
  private owner: i32 = 0;

  constructor(
    private readonly problem: Problem,
    readonly penalty: Floats,
    mostArcs: i32,
  ) {
    this.first = ints(problem.size);
    this.node = ints(mostArcs + problem.size);
    this.cost = floats(mostArcs + problem.size);
  }

  clear(): void {
    this.arcs = 0;
  }

  beginList(owner: i32): void {
    this.owner = owner;
    this.first[owner] = this.arcs;
  }

  /** Adds an edge to the list under way, unless it is there or no move can add it. */
  add(to: i32): void {
    const from = this.owner;
    const first = this.first[from];
    for (let arc = first; arc < this.arcs; arc++) if (this.node[arc] === to) return;
    const plain = this.problem.cost(from, to);
    if (plain === this.problem.forbiddenCost || this.problem.isFixed(from, to)) return;
    const cost = plain + this.penalty[from] + this.penalty[to];
    let place = this.arcs++;
    for (; place > first && this.cost[place - 1] > cost; place--) {
      this.cost[place] = this.cost[place - 1];
      this.node[place] = this.node[place - 1];
    }
    this.cost[place] = cost;
    this.node[place] = to;
  }

  /** Adds the edges that the graph lists for the same node. */
  addListed(graph: Graph): void {
    for (let arc = graph.start[this.owner]; arc < graph.start[this.owner + 1]; arc++) this.add(graph.node[arc]);
  }

  endList(): void {
    this.cost[this.arcs++] = Infinity;
  }
}

export function tableOf(problem: Problem, graph: Graph, penalty: Floats): CandidateTable {
  const table = new CandidateTable(problem, penalty, graph.node.length);
  for (let node = 0; node < problem.size; node++) {
    table.beginList(node);
    table.addListed(graph);
    table.endList();
  }
  return table;
}
