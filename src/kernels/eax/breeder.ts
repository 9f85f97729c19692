import { Ints, identity, ints } from "../core/arrays";
import { Graph } from "../core/graph";
import { Random } from "../core/random";
import { Problem } from "../problem/problem";
import { hasLink, writeLinks } from "../tours/links";
import { AbCycles } from "./ab-cycles";
import { BlockSets } from "./block-sets";
import { ChildBuilder } from "./child-builder";
import { EdgeChanges } from "./edge-changes";
import { EdgeEntropy, NO_LOSS } from "./edge-entropy";
import { Individual } from "./individual";

/** Taking over a cycle takes a pass over the tour. This bounds the cycles times the nodes, so that no call is endless. */
const MOST_ABSORBING = 500_000_000;

/** Edge assembly crossover (Nagata and Kobayashi 2013). */
export class Breeder {
  private readonly cycles: AbCycles;
  private readonly blocks: BlockSets;
  private readonly builder: ChildBuilder;
  private readonly survivor: EdgeChanges;
  private readonly single: Ints = ints(1);
  private otherEffort: i64 = 0;

  /** `neighbours` are where subtours look for a merge. */
  constructor(
    private readonly problem: Problem,
    neighbours: Graph,
    random: Random,
  ) {
    const cycles = new AbCycles(problem.size, random);
    this.cycles = cycles;
    this.blocks = new BlockSets(problem.size, cycles, random);
    this.builder = new ChildBuilder(problem, neighbours, cycles);
    this.survivor = new EdgeChanges(problem.size);
  }

  /** In the units of local search, fitted to the times. */
  get effort(): i64 {
    return (this.builder.merges.scans + this.otherEffort) / 2;
  }

  /** Replaces A by the child that gains most for each unit of the population's edge entropy that it loses, if any gains. */
  mate(a: Individual, b: Individual, children: i32, wantsBlocks: bool, entropy: EdgeEntropy): bool {
    const cycles = this.cycles;
    const child = this.builder.changes;
    this.buildCycles(a.link, b.link, wantsBlocks ? this.problem.size : children);
    const usesBlocks = wantsBlocks && cycles.count > 2;
    if (usesBlocks) this.blocks.prepare(a);
    let bestScore: f64 = 0;
    for (let index = 0; index < min(cycles.count, children); index++) {
      const improves = usesBlocks ? this.buildFromBlock(a) : this.buildFromCycle(a, index);
      if (!improves || this.isCopy(a, b)) continue;
      const score = child.gain / max(entropy.lossOf(child), NO_LOSS);
      if (score <= bestScore) continue;
      bestScore = score;
      this.survivor.assign(child);
    }
    if (bestScore === 0) return false;
    this.builder.adopt(a, this.survivor);
    entropy.record(this.survivor);
    return true;
  }

  /** The tour after taking over, one by one, each AB-cycle from the donor that shortens it. */
  absorb(tour: Ints, donor: Ints): Ints {
    const host = new Individual(this.problem, tour);
    this.buildCycles(host.link, writeLinks(donor, ints(2 * donor.length)), this.problem.size);
    return this.absorbCycles(host);
  }

  /** The links, which may form several subtours, merged into one tour if that beats this one; or else as `absorb`. */
  assemble(tour: Ints, link: Ints): Ints {
    const host = new Individual(this.problem, tour);
    this.buildCycles(host.link, link, this.problem.size);
    const count = this.cycles.count;
    if (count === 0 || !this.builder.build(host, identity(count), count)) return this.absorbCycles(host);
    this.builder.adopt(host, this.builder.changes);
    return host.order;
  }

  private absorbCycles(host: Individual): Ints {
    const count = min(this.cycles.count, MOST_ABSORBING / this.problem.size);
    for (let cycle = 0; cycle < count; cycle++) {
      if (this.stillFits(host, cycle) && this.buildFromCycle(host, cycle))
        this.builder.adopt(host, this.builder.changes);
    }
    return host.order;
  }

  /** Whether the child is as long as B and has changed enough to be B, which would add nothing to the population. */
  private isCopy(a: Individual, b: Individual): bool {
    const child = this.builder.changes;
    return a.cost - child.gain === b.cost && 2 * child.removed.count >= this.cycles.differences;
  }

  private buildCycles(a: Ints, b: Ints, limit: i32): void {
    this.cycles.build(a, b, limit);
    this.otherEffort += this.problem.size / 16 + this.cycles.start[this.cycles.count];
  }

  private buildFromCycle(parent: Individual, cycle: i32): bool {
    this.single[0] = cycle;
    return this.builder.build(parent, this.single, 1);
  }

  private buildFromBlock(parent: Individual): bool {
    this.otherEffort += 2 * this.cycles.count;
    return this.builder.build(parent, this.blocks.members, this.blocks.chooseNext());
  }

  /** Whether a cycle's edges of A are all still in the tour, and its edges of B all still out of it. */
  private stillFits(host: Individual, cycle: i32): bool {
    const node = this.cycles.node;
    const end = this.cycles.start[cycle + 1];
    let before = node[end - 1];
    for (let index = this.cycles.start[cycle]; index < end; index += 2) {
      if (!hasLink(host.link, node[index], node[index + 1]) || hasLink(host.link, before, node[index])) return false;
      before = node[index + 1];
    }
    return true;
  }
}
