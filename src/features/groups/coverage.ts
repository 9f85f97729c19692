import type { Engine } from "../../engine/engine.js";
import { complete, finishTask } from "../../engine/steps.js";
import type { Graph } from "../../instances/graph.js";
import { defineLocalGroup } from "../group.js";
import { sum } from "../statistics.js";

/** As many as LKH keeps. */
const CANDIDATES = 5;
/** In mean tree edges. */
const LONG_EDGE = 2.9;

function isCandidate({ start, node }: Graph, a: number, b: number): boolean {
  const end = Math.min(start[a + 1], start[a] + CANDIDATES);
  for (let arc = start[a]; arc < end; arc++) if (node[arc] === b) return true;
  return false;
}

function alphaWithoutAscent(engine: Engine, graph: Graph): Graph {
  engine.growOneTreeIn(graph, new Float64Array(engine.problem.size));
  engine.beginAlphaIn(graph, CANDIDATES, false);
  complete(finishTask(engine));
  return engine.alphaNearest();
}

/** The edges of the quick tours that short candidate lists miss. They stand in for the optimal edges that LKH lacks. */
export const coverage = defineLocalGroup({
  name: "coverage",
  requires: ["diversity"],
  features: ["nearest", "alpha"].flatMap((set) => ["Frequent", "Long", "Weight"].map((name) => set + name)),
  measure({ size, engine, cost, neighbours, connected, tree, tours, tourEdges }) {
    const { start, node, value: count } = tourEdges();
    const longAbove = (LONG_EDGE * sum(tree().cost)) / (size - 1);
    const frequentFrom = tours().length / 2;
    const sets = { nearest: neighbours(), alpha: alphaWithoutAscent(engine(), connected()) };
    const values: Record<string, number> = {};
    for (const [set, lists] of Object.entries(sets)) {
      const all = { frequent: 0, long: 0, weight: 0 };
      const missed = { ...all };
      const add = (tally: typeof all, times: number, length: number) => {
        if (times >= frequentFrom) tally.frequent++;
        if (length > longAbove) tally.long += times;
        tally.weight += times * length;
      };
      for (let a = 0; a < size; a++) {
        for (let arc = start[a]; arc < start[a + 1]; arc++) {
          const b = node[arc];
          if (b < a) continue;
          const length = cost(a, b);
          add(all, count[arc], length);
          if (!isCandidate(lists, a, b) && !isCandidate(lists, b, a)) add(missed, count[arc], length);
        }
      }
      values[`${set}Frequent`] = missed.frequent / (all.frequent || 1);
      values[`${set}Long`] = missed.long / (all.long || 1);
      values[`${set}Weight`] = missed.weight / (all.weight || 1);
    }
    return values;
  },
});
