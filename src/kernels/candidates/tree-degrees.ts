import { Floats, floats, Ints, ints } from "../core/arrays";
import { Graph } from "../core/graph";
import { Shortlist } from "../core/shortlist";
import { NO_NODE, Problem } from "../problem/problem";
import { twinOfSpecial } from "./one-tree";
import { FIXED_WEIGHT, weightOf } from "./spanning-tree";

/**
 * The degrees and the value of minimum 1-trees over one sparse graph, under penalties that keep changing. Borůvka's
 * method needs no heap and hardly a branch, and so takes a third of the time of Prim's. It compares costs to seven
 * digits, which is enough to steer an ascent.
 */
export class TreeDegrees {
  readonly degree: Ints;
  readonly edges: i32;
  value: f64 = 0;
  // The edges that avoid the special node, as pairs of nodes, and their weights and plain costs.
  private readonly ends: Ints;
  private readonly weight: Floats;
  private readonly plain: Floats;
  private readonly specialWeight: Floats;
  private readonly twin: i32;
  private readonly twinWeight: Floats;
  private readonly cheapest: Shortlist = new Shortlist(2);
  // The edges that still join two components: those components, and the edge's cost above its number in one key.
  private readonly between: Ints;
  private readonly key: StaticArray<i64>;
  // For each component: the least key of its edges, the component that it hooks on to, and its number in the next round.
  private readonly leastKey: StaticArray<i64>;
  private readonly hook: Ints;
  private readonly label: Ints;

  constructor(
    private readonly problem: Problem,
    graph: Graph,
  ) {
    const special = problem.size - 1;
    const twin = twinOfSpecial(problem);
    let edges = graph.node.length / 2 - graph.degreeOf(special);
    // The twin's edges give way to a stand-in, and one of them was the special node's.
    if (twin !== NO_NODE) edges += 2 - graph.degreeOf(twin);
    this.twin = twin;
    this.twinWeight = floats(twin === NO_NODE ? 0 : special);
    this.edges = edges;
    this.degree = ints(problem.size);
    this.ends = ints(2 * edges);
    this.weight = floats(edges);
    this.plain = floats(edges);
    this.specialWeight = floats(special);
    this.between = ints(2 * edges);
    this.key = new StaticArray<i64>(edges);
    this.leastKey = new StaticArray<i64>(special);
    this.hook = ints(special);
    this.label = ints(special);
    this.listEdges(graph);
  }

  get isTour(): bool {
    for (let node = 0; node < this.degree.length; node++) if (this.degree[node] !== 2) return false;
    return true;
  }

  measure(penalty: Floats): void {
    this.degree.fill(0);
    this.value = 0;
    this.priceEdges(penalty);
    for (let components = this.hook.length, edges = this.edges; components > 1; ) {
      this.findLeastEdges(components, edges);
      components = this.contract(components);
      edges = this.relabelEdges(edges);
    }
    if (this.twin !== NO_NODE) this.attachTwin(penalty);
    this.attachSpecialNode(penalty);
  }

  private listEdges(graph: Graph): void {
    const special = this.problem.size - 1;
    const twin = this.twin;
    if (twin !== NO_NODE) {
      // The first edge ties the twin to node 0 at no cost, until it is attached.
      this.ends[0] = twin;
      this.weight[0] = FIXED_WEIGHT;
    }
    for (let a = 0, edge = i32(twin !== NO_NODE); a < special; a++) {
      this.specialWeight[a] = weightOf(this.problem, special, a);
      if (twin !== NO_NODE) this.twinWeight[a] = weightOf(this.problem, twin, a);
      for (let arc = graph.start[a]; arc < graph.start[a + 1]; arc++) {
        const b = graph.node[arc];
        if (b > a || a === twin || b === twin) continue;
        this.ends[2 * edge] = a;
        this.ends[2 * edge + 1] = b;
        this.plain[edge] = this.problem.cost(a, b);
        this.weight[edge++] = weightOf(this.problem, a, b);
      }
    }
  }

  private priceEdges(penalty: Floats): void {
    const weight = this.weight;
    const between = this.between;
    const ends = this.ends;
    const key = this.key;
    for (let edge = 0; edge < weight.length; edge++) {
      const a = ends[2 * edge];
      const b = ends[2 * edge + 1];
      const bits = reinterpret<i32>(f32(weight[edge] + penalty[a] + penalty[b]));
      // Turning the other bits of a negative float makes integers order as the floats do.
      key[edge] = (i64(bits ^ ((bits >> 31) >>> 1)) << 32) | i64(edge);
      between[2 * edge] = a;
      between[2 * edge + 1] = b;
    }
  }

  private findLeastEdges(components: i32, edges: i32): void {
    const leastKey = this.leastKey;
    const between = this.between;
    const hook = this.hook;
    const keys = this.key;
    for (let component = 0; component < components; component++) leastKey[component] = i64.MAX_VALUE;
    for (let edge = 0; edge < edges; edge++) {
      const a = between[2 * edge];
      const b = between[2 * edge + 1];
      const key = keys[edge];
      hook[a] = select(b, hook[a], key < leastKey[a]);
      hook[b] = select(a, hook[b], key < leastKey[b]);
      leastKey[a] = min(key, leastKey[a]);
      leastKey[b] = min(key, leastKey[b]);
    }
  }

  /** Takes each component's least edge into the tree, and numbers the components that result. Gives their count. */
  private contract(components: i32): i32 {
    const hook = this.hook;
    const label = this.label;
    let roots = 0;
    for (let component = 0; component < components; component++) {
      // Two components that chose each other chose the same edge. The earlier becomes the root.
      if (hook[hook[component]] === component && component < hook[component]) {
        hook[component] = component;
        label[component] = roots++;
        continue;
      }
      const edge = i32(this.leastKey[component]);
      this.degree[this.ends[2 * edge]]++;
      this.degree[this.ends[2 * edge + 1]]++;
      this.value += this.plain[edge];
    }
    for (let component = 0; component < components; component++) {
      while (hook[hook[component]] !== hook[component]) hook[component] = hook[hook[component]];
      label[component] = label[hook[component]];
    }
    return roots;
  }

  private relabelEdges(edges: i32): i32 {
    const between = this.between;
    const label = this.label;
    const key = this.key;
    let kept = 0;
    for (let edge = 0; edge < edges; edge++) {
      const a = label[between[2 * edge]];
      const b = label[between[2 * edge + 1]];
      between[2 * kept] = a;
      between[2 * kept + 1] = b;
      key[kept] = key[edge];
      kept += i32(a !== b);
    }
    return kept;
  }

  private attachTwin(penalty: Floats): void {
    const weight = this.twinWeight;
    let cheapest = 0;
    for (let node = this.problem.cities; node < weight.length; node++) {
      if (weight[node] + penalty[node] < weight[cheapest] + penalty[cheapest]) cheapest = node;
    }
    this.degree[0]--;
    this.degree[cheapest]++;
    this.value += this.problem.cost(this.twin, cheapest);
  }

  private attachSpecialNode(penalty: Floats): void {
    const special = this.problem.size - 1;
    const cheapest = this.cheapest;
    cheapest.clear();
    for (let node = 0; node < special; node++) cheapest.offer(node, this.specialWeight[node] + penalty[node]);
    this.degree[special] = 2;
    let value = this.value;
    for (let edge = 0; edge < 2; edge++) {
      this.degree[cheapest.items[edge]]++;
      value += this.problem.cost(special, cheapest.items[edge]);
    }
    for (let node = 0; node < special; node++) value += (this.degree[node] - 2) * penalty[node];
    this.value = value;
  }
}
