import { Ints, ints } from "../core/arrays";
import { Shortlist } from "../core/shortlist";
import { Problem } from "./problem";

/** Finds the nodes near a node, among some members. */
export abstract class NodeSearch {
  /** Each node's group. Empty while every node is a group of its own. */
  protected group: Ints = ints(0);

  /** From now on a search passes over the nodes of the query's own group. */
  setGroups(group: Ints): void {
    this.group = group;
  }

  /** Offers the other members to `found`, with keys that rise with the distance. */
  abstract search(query: i32, found: Shortlist): void;
}

/** For costs that come without positions: it looks at every member. */
export class RowScan extends NodeSearch {
  constructor(
    private readonly problem: Problem,
    private readonly members: Ints,
  ) {
    super();
  }

  search(query: i32, found: Shortlist): void {
    const members = this.members;
    const group = this.group;
    // Starting after the query spreads ties over all nodes; otherwise every list would hold the same few.
    let index = query % members.length;
    for (let step = 0; step < members.length; step++) {
      const other = members[index];
      if (++index === members.length) index = 0;
      const isApart = group.length > 0 ? group[other] !== group[query] : other !== query;
      if (isApart) found.offer(other, this.problem.cost(query, other));
    }
  }
}
