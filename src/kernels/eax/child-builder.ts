import { Floats, floats, Ints, ints } from "../core/arrays";
import { Graph } from "../core/graph";
import { NO_NODE, Problem } from "../problem/problem";
import { slotOf } from "../tours/links";
import { AbCycles } from "./ab-cycles";
import { EdgeChanges } from "./edge-changes";
import { Individual } from "./individual";
import { MergeSearch } from "./merge-search";
import { Subtours } from "./subtours";

/**
 * Builds the children of EAX: an E-set of AB-cycles swaps its edges of A for those of B, and the subtours that this
 * leaves are merged, smallest first, by the cheapest 2-opt move to a near neighbour. A child is made in its parent's
 * own links and then undone, so its cost is that of its changes.
 */
export class ChildBuilder {
  /** The child last built. */
  readonly changes: EdgeChanges;
  readonly merges: MergeSearch;
  private readonly subtours: Subtours;
  // The slots that the child has overwritten, with their old contents.
  private readonly savedSlot: Ints;
  private readonly savedLink: Ints;
  private readonly savedCost: Floats;
  private saved: i32 = 0;

  constructor(
    private readonly problem: Problem,
    neighbours: Graph,
    private readonly cycles: AbCycles,
  ) {
    this.changes = new EdgeChanges(problem.size);
    this.merges = new MergeSearch(problem, neighbours);
    this.subtours = new Subtours(problem.size);
    this.savedSlot = ints(8 * problem.size);
    this.savedLink = ints(8 * problem.size);
    this.savedCost = floats(8 * problem.size);
  }

  /**
   * Builds the child of the first `count` cycles of `eSet`, and says whether it beats its parent. Merging seldom gains,
   * so a child is given up once it is behind by more than a mean edge.
   */
  build(parent: Individual, eSet: Ints, count: i32): bool {
    const changes = this.changes;
    changes.removed.count = 0;
    changes.added.count = 0;
    changes.gain = 0;
    for (let member = 0; member < count; member++) this.takeCycle(parent, eSet[member]);
    const slack = abs(parent.cost) / this.problem.size;
    if (changes.gain + slack <= 0) return false;
    this.subtours.build(parent, changes);
    if (this.subtours.count > 1) this.mergeSubtours(parent, slack);
    return this.subtours.count === 1 && changes.gain > 0;
  }

  /** Turns the parent into one of its children. */
  adopt(parent: Individual, child: EdgeChanges): void {
    this.apply(parent, child);
    parent.cost -= child.gain;
    parent.renumber();
  }

  private takeCycle(parent: Individual, cycle: i32): void {
    const changes = this.changes;
    const node = this.cycles.node;
    const end = this.cycles.start[cycle + 1];
    let before = node[end - 1];
    for (let index = this.cycles.start[cycle]; index < end; index += 2) {
      const a = node[index];
      const b = node[index + 1];
      const removedCost = parent.linkCost[slotOf(parent.link, a, b)];
      const addedCost = this.problem.cost(before, a);
      changes.removed.push(a, b, removedCost);
      changes.added.push(before, a, addedCost);
      changes.gain += removedCost - addedCost;
      before = b;
    }
  }

  private mergeSubtours(parent: Individual, slack: f64): void {
    const subtours = this.subtours;
    const merges = this.merges;
    this.apply(parent, this.changes);
    while (subtours.count > 1) {
      const smallest = subtours.smallest();
      const count = subtours.list(parent.order, smallest, merges.members);
      if (!merges.find(parent, count, this.changes.removed, this.changes.gain + slack)) break;
      this.applyMerge(parent, merges.ends);
      subtours.join(smallest, subtours.at(parent.position[merges.ends[2]]));
    }
    for (let entry = this.saved - 1; entry >= 0; entry--) {
      parent.link[this.savedSlot[entry]] = this.savedLink[entry];
      parent.linkCost[this.savedSlot[entry]] = this.savedCost[entry];
    }
  }

  private apply(parent: Individual, changes: EdgeChanges): void {
    const removed = changes.removed.ends;
    const added = changes.added.ends;
    this.saved = 0;
    for (let end = 0; end < 2 * changes.removed.count; end++) {
      this.replace(parent, removed[end], removed[end ^ 1], NO_NODE, 0);
    }
    for (let end = 0; end < 2 * changes.added.count; end++) {
      this.replace(parent, added[end], NO_NODE, added[end ^ 1], changes.added.cost[end >> 1]);
    }
  }

  private applyMerge(parent: Individual, ends: Ints): void {
    for (let end = 0; end < 4; end += 2) {
      this.changes.remove(ends[end], ends[end + 1], parent.linkCost[slotOf(parent.link, ends[end], ends[end + 1])]);
    }
    for (let end = 0; end < 2; end++) {
      const cost = this.problem.cost(ends[end], ends[end ^ 2]);
      this.changes.add(ends[end], ends[end ^ 2], cost);
      this.replace(parent, ends[end], ends[end ^ 1], ends[end ^ 2], cost);
      this.replace(parent, ends[end ^ 2], ends[end ^ 3], ends[end], cost);
    }
  }

  @inline
  private replace(parent: Individual, node: i32, old: i32, to: i32, cost: f64): void {
    const slot = slotOf(parent.link, node, old);
    const entry = this.saved++;
    this.savedSlot[entry] = slot;
    this.savedLink[entry] = old;
    this.savedCost[entry] = parent.linkCost[slot];
    parent.link[slot] = to;
    parent.linkCost[slot] = cost;
  }
}
