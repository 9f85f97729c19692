import type { Random } from "../../core/random.js";
import type { Graph } from "../../instances/graph.js";
import type { Problem } from "../../instances/problem.js";
import { hasLink, writeLinks } from "../../tours/links.js";
import { createAbCycles } from "./ab-cycles.js";
import { createChildBuilder } from "./child.js";
import { createBlockSets } from "./e-sets.js";
import { EdgeChanges } from "./edge-changes.js";
import { createEdgeCounts } from "./edge-counts.js";
import { Individual } from "./individual.js";

export type Stage = "single" | "block";

/** Stands in for the loss of a child that loses no entropy, so that such children rank first, by their gain. */
const NO_LOSS = 1e-9;

export type Breeder = ReturnType<typeof createBreeder>;

/** The generations of EAX (Nagata and Kobayashi 2013). `neighbours` are where subtours look for a merge. */
export function createBreeder(problem: Problem, neighbours: Graph) {
  const { size } = problem;
  const cycles = createAbCycles(size);
  const blocks = createBlockSets(size, cycles);
  const builder = createChildBuilder(problem, neighbours, cycles);
  const counts = createEdgeCounts(size);
  const child = builder.changes;
  const survivor = new EdgeChanges(size);
  const single = new Int32Array(1);

  /** Replaces A by the child that gains most for each unit of the population's edge entropy that it loses. */
  function mate(a: Individual, b: Individual, stage: Stage, children: number, random: Random): boolean {
    const found = cycles.build(a.link, b.link, stage === "single" ? children : size, random);
    const inBlocks = stage === "block" && found > 2;
    if (inBlocks) blocks.prepare(a, found);
    let bestScore = 0;
    for (let index = 0; index < Math.min(found, children); index++) {
      single[0] = index;
      const improves = inBlocks
        ? builder.build(a, blocks.members, blocks.choose(index, random))
        : builder.build(a, single, 1);
      // A child as long as B is nearly always B itself, and a copy adds nothing.
      if (!improves || a.cost - child.gain === b.cost) continue;
      const loss = -(
        counts.entropyChange(child.removed.pairs, child.removed.count, -1) +
        counts.entropyChange(child.added.pairs, child.added.count, 1)
      );
      const score = child.gain / Math.max(loss, NO_LOSS);
      if (score <= bestScore) continue;
      bestScore = score;
      survivor.copy(child);
    }
    if (bestScore === 0) return false;
    builder.adopt(a, survivor);
    const { removed, added } = survivor;
    for (let end = 0; end < 2 * removed.count; end += 2) {
      counts.change(removed.pairs[end], removed.pairs[end + 1], -1);
      counts.change(added.pairs[end], added.pairs[end + 1], 1);
    }
    return true;
  }

  /** Whether a cycle's edges of A are all still in the tour, and its edges of B all still out of it. */
  function stillFits({ link }: Individual, cycle: number): boolean {
    const { node, start } = cycles;
    for (let index = start[cycle], before = node[start[cycle + 1] - 1]; index < start[cycle + 1]; index += 2) {
      if (!hasLink(link, node[index], node[index + 1]) || hasLink(link, before, node[index])) return false;
      before = node[index + 1];
    }
    return true;
  }

  return {
    /** The tour after taking over, one by one, each AB-cycle from the donor that shortens it. */
    absorb(tour: Int32Array, donor: Int32Array, random: Random): Int32Array {
      const host = new Individual(problem, tour);
      const found = cycles.build(host.link, writeLinks(donor), size, random);
      for (let cycle = 0; cycle < found; cycle++) {
        single[0] = cycle;
        if (stillFits(host, cycle) && builder.build(host, single, 1)) builder.adopt(host, child);
      }
      return host.order;
    },

    /** Call before the first generation, and whenever members have been changed from outside. */
    enrol: counts.count,

    /** Mates each member with the next in a random order, and gives how many were improved. */
    generation(population: Individual[], stage: Stage, children: number, random: Random): number {
      random.shuffle(population);
      let improved = 0;
      for (let index = 0; index < population.length; index++) {
        if (mate(population[index], population[(index + 1) % population.length], stage, children, random)) improved++;
      }
      return improved;
    },
  };
}
