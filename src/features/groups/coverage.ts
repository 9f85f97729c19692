import { complete } from "../../core/steps.js";
import { calculator } from "../../engine/calculator.js";
import type { Engine } from "../../engine/engine.js";
import { OneTree } from "../../engine/one-tree.js";
import type { Graph } from "../../instances/graph.js";
import { defineLocalGroup } from "../group.js";
import { sum } from "../statistics.js";

/** As many as LKH keeps. */
const CANDIDATES = 5;
/** In mean tree edges. */
const LONG_EDGE = 2.9;

function alphaWithoutAscent(engine: Engine, graph: Graph): Graph {
  return complete(OneTree.within(engine, graph, new Float64Array(engine.problem.size)).alphaNearest(CANDIDATES));
}

/** The edges of the quick tours that short candidate lists miss. They stand in for the optimal edges that LKH lacks. */
export const coverage = defineLocalGroup({
  name: "coverage",
  requires: ["diversity"],
  features: ["nearest", "alpha"].flatMap((set) => ["Frequent", "Long", "Weight"].map((name) => set + name)),
  measure({ size, engine, neighbours, connected, tree, tours, tourEdges }) {
    const { value: count, length } = tourEdges();
    const longAbove = (LONG_EDGE * sum(tree().cost)) / (size - 1);
    const frequentFrom = tours().length / 2;
    const sets = { nearest: neighbours(), alpha: alphaWithoutAscent(engine(), connected()) };
    const values: Record<string, number> = {};
    for (const [set, lists] of Object.entries(sets)) {
      const isListed = calculator().arcsListedIn(tourEdges(), lists, CANDIDATES);
      const [missed, listed] = [0, 1].map(() => ({ frequent: 0, long: 0, weight: 0 }));
      for (let arc = 0; arc < count.length; arc++) {
        const tally = isListed[arc] ? listed : missed;
        if (count[arc] >= frequentFrom) tally.frequent++;
        if (length[arc] > longAbove) tally.long += count[arc];
        tally.weight += count[arc] * length[arc];
      }
      values[`${set}Frequent`] = missed.frequent / (missed.frequent + listed.frequent || 1);
      values[`${set}Long`] = missed.long / (missed.long + listed.long || 1);
      values[`${set}Weight`] = missed.weight / (missed.weight + listed.weight || 1);
    }
    return values;
  },
});
