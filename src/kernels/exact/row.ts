import { Flags, flags, Ints, ints } from "../core/arrays";
import { Cut, coefficient, Labels } from "./cuts/cut";
import { List } from "./support/lists";
import { Network } from "./support/network";
import { spend } from "./support/work";

/** A cut as the LP holds it: less multiples of some nodes' degree equations, which leaves it far fewer entries. */
export class Row {
  constructor(
    readonly cut: Cut,
    readonly nodes: Ints,
    readonly multiples: Ints,
  ) {}
}

/** Chooses the multiples greedily: at each node, the most common coefficient of its edges is made 0. */
export class Thinning {
  private readonly labelOf: Labels;
  private readonly multipleOf: Ints;
  private readonly isQueued: Flags;
  private readonly queue: List<i32> = new List<i32>();
  private readonly entries: List<i32> = new List<i32>();

  /** The graph of the LP's columns. */
  constructor(private readonly graph: Network) {
    this.labelOf = new StaticArray<u64>(graph.size);
    this.multipleOf = ints(graph.size);
    this.isQueued = flags(graph.size);
  }

  rowOf(cut: Cut): Row {
    const graph = this.graph;
    const queue = this.queue;
    const multipleOf = this.multipleOf;
    cut.mark(this.labelOf);
    queue.length = 0;
    for (let at = 0; at < cut.nodes.length; at++) this.enqueue(cut.nodes[at]);
    for (let at = 0; at < queue.length; at++) {
      const node = queue.at(at);
      this.isQueued[node] = false;
      const common = this.commonEntry(node);
      if (common === 0) continue;
      multipleOf[node] += common;
      for (let arc = graph.start[node]; arc < graph.start[node + 1]; arc++) this.enqueue(graph.head[arc]);
    }
    cut.unmark(this.labelOf);
    const nodes = new List<i32>();
    const multiples = new List<i32>();
    for (let at = 0; at < queue.length; at++) {
      const node = queue.at(at);
      if (multipleOf[node] === 0) continue;
      nodes.push(node);
      multiples.push(multipleOf[node]);
      multipleOf[node] = 0;
    }
    return new Row(cut, nodes.toArray(), multiples.toArray());
  }

  @inline
  private enqueue(node: i32): void {
    if (!this.isQueued[node]) this.queue.push(node);
    this.isQueued[node] = true;
  }

  /** The entry that most of the node's edges have. Among equals, 0 wins. */
  private commonEntry(node: i32): i32 {
    const graph = this.graph;
    const entries = this.entries;
    const degree = graph.start[node + 1] - graph.start[node];
    entries.length = 0;
    for (let arc = graph.start[node]; arc < graph.start[node + 1]; arc++) {
      const other = graph.head[arc];
      const entry =
        coefficient(this.labelOf[node], this.labelOf[other]) - this.multipleOf[node] - this.multipleOf[other];
      if (entry !== 0) entries.push(entry);
    }
    spend(4 * degree + 5);
    let common = 0;
    let mostCount = degree - entries.length;
    for (let first = 0; first + mostCount < entries.length; first++) {
      let count = 0;
      for (let at = first; at < entries.length; at++) count += i32(entries.at(at) === entries.at(first));
      if (count <= mostCount) continue;
      common = entries.at(first);
      mostCount = count;
    }
    return common;
  }
}
