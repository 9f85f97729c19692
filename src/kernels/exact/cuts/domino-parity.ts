import { flags, Ints, ints } from "../../core/arrays";
import { Random } from "../../core/random";
import { Frontier } from "../support/heap";
import { List } from "../support/lists";
import { Network } from "../support/network";
import { Job, spend } from "../support/work";
import { MOST_DOMINOES } from "./cut";
import { DominoCycle } from "./domino-cycle";
import { Harvest, LEAST_VIOLATION } from "./harvest";
import { PlanarPart } from "./planar-part";
import { Shrunk } from "./shrunk";
import { ThreePaths } from "./three-paths";
import { Tightening } from "./tightening";

/** A little weight on each domino favours cuts with few. */
const DOMINO_WEIGHT: f64 = 0.003;

/**
 * Finds domino-parity inequalities by the method of Letchford (2000), as developed by Cook, Espinoza and Goycoolea
 * (2007). In the dual of a planar support graph, a domino is a link between two faces that weighs its slack. A cycle of
 * edges and an odd number of dominoes that weighs less than 1 is a violated inequality. So if the graph is planar, no
 * violated comb escapes. If it is not, a planar part stands in for it, and tightening makes up for the missing edges.
 */
export class DominoParity extends Job {
  private readonly part: PlanarPart;
  private search: OddCycles | null = null;

  /** Looks only at dominoes with up to this slack. */
  constructor(
    private readonly harvest: Harvest,
    private readonly shrunk: Shrunk,
    private readonly mostSlack: f64,
    private readonly random: Random,
  ) {
    super();
    this.part = new PlanarPart(shrunk.graph, random);
  }

  proceed(): bool {
    const search = this.search;
    if (search) return search.proceed();
    if (!this.part.isConnected || this.shrunk.graph.size < 6) return true;
    if (!this.part.proceed()) return false;
    const dual = this.part.dual();
    const cycle = new DominoCycle(this.shrunk, this.part.isPresent, new ThreePaths(dual));
    this.search = new OddCycles(this.harvest, cycle, dual, this.mostSlack, this.random.permutation(dual.size));
    return false;
  }
}

/** First lists the dominoes, face by face, and then looks for the lightest odd cycle through each face. */
class OddCycles extends Job {
  /** The links between faces: the dual's edges, and after them the dominoes. */
  private readonly from: List<i32> = new List<i32>();
  private readonly to: List<i32> = new List<i32>();
  private readonly weight: List<f64> = new List<f64>();
  private links: Network | null = null;
  /** A state is twice a face, plus the parity of the dominoes on the way to it. */
  private readonly frontier: Frontier;
  private readonly arrivedBy: Ints;
  private readonly isClosed: StaticArray<bool>;
  private readonly tightening: Tightening;
  private measured: i32 = 0;
  private searched: i32 = 0;

  constructor(
    private readonly harvest: Harvest,
    private readonly cycle: DominoCycle,
    private readonly dual: Network,
    private readonly mostSlack: f64,
    private readonly order: Ints,
  ) {
    super();
    this.frontier = new Frontier(2 * dual.size);
    this.arrivedBy = ints(2 * dual.size);
    this.isClosed = flags(dual.size);
    this.tightening = new Tightening(harvest.support);
    for (let edge = 0; edge < dual.edges; edge++) this.link(dual.from[edge], dual.to[edge], dual.weight[edge]);
  }

  proceed(): bool {
    const size = this.dual.size;
    const links = this.links;
    if (this.measured < size) this.linkDominoes(this.measured++);
    else if (!links)
      this.links = new Network(size, this.from.length, this.from.items, this.to.items, this.weight.items);
    else this.searchFrom(this.order[this.searched++], links);
    return this.searched === size;
  }

  private link(from: i32, to: i32, weight: f64): void {
    this.from.push(from);
    this.to.push(to);
    this.weight.push(weight);
  }

  private linkDominoes(goal: i32): void {
    const paths = this.cycle.paths;
    const most = 3 + this.mostSlack;
    paths.aimAt(goal);
    for (let rank = 1; rank < paths.near.length; rank++) {
      const face = paths.near.at(rank);
      if (3 * paths.distance[face] > most) break;
      if (!this.isSearchedFrom(face, goal)) continue;
      const length = paths.measure(face, most);
      // Paths owe a length below 3 to a missing edge.
      if (length <= most) this.link(face, goal, max(0, length - 3) + DOMINO_WEIGHT);
    }
  }

  /** Each pair is measured once, from the face with fewer edges, where the search ends sooner. */
  private isSearchedFrom(face: i32, goal: i32): bool {
    const start = this.dual.start;
    const more = start[goal + 1] - start[goal] - (start[face + 1] - start[face]);
    return more > 0 || (more === 0 && face > goal);
  }

  private searchFrom(face: i32, links: Network): void {
    const frontier = this.frontier;
    const distance = frontier.distance;
    const edges = this.dual.edges;
    // Both halves of the cycle grow from the face, and meet in a link.
    let lightest = 1 - LEAST_VIOLATION;
    let meeting = -1;
    let meetingLink = -1;
    frontier.clear();
    for (frontier.lower(2 * face, 0); !frontier.isEmpty(); ) {
      const state = frontier.takeNearest();
      const here = distance[state];
      if (2 * here >= lightest) break;
      const end = links.start[(state >> 1) + 1];
      spend(15 + 3 * (end - links.start[state >> 1]));
      for (let arc = links.start[state >> 1]; arc < end; arc++) {
        const length = here + links.arcWeight[arc];
        if (length >= lightest || this.isClosed[links.head[arc]]) continue;
        const next = 2 * links.head[arc] + ((state & 1) ^ i32(links.edgeOf[arc] >= edges));
        if (length + distance[next ^ 1] < lightest && distance[next ^ 1] <= here) {
          lightest = length + distance[next ^ 1];
          meeting = state;
          meetingLink = links.edgeOf[arc];
        }
        if (length >= distance[next] || 2 * length >= lightest) continue;
        frontier.lower(next, length);
        this.arrivedBy[next] = links.edgeOf[arc];
      }
    }
    // Later cycles avoid this face, and so differ from this one.
    this.isClosed[face] = true;
    if (meeting < 0) return;
    const walk = new List<i32>();
    walk.push(meetingLink);
    this.traceBack(meeting, face, links, walk);
    this.traceBack(this.across(meetingLink, meeting, links) ^ 1, face, links, walk);
    this.offer(walk, links);
  }

  @inline
  private across(link: i32, state: i32, links: Network): i32 {
    return 2 * links.otherEnd(link, state >> 1) + ((state & 1) ^ i32(link >= this.dual.edges));
  }

  /** A link that is walked twice drops out. */
  private traceBack(from: i32, face: i32, links: Network, walk: List<i32>): void {
    for (let state = from; state !== 2 * face; state = this.across(this.arrivedBy[state], state, links)) {
      let at = 0;
      while (at < walk.length && walk.at(at) !== this.arrivedBy[state]) at++;
      if (at < walk.length) walk.items[at] = walk.at(--walk.length);
      else walk.push(this.arrivedBy[state]);
    }
  }

  private offer(walk: List<i32>, links: Network): void {
    const cycle = this.cycle;
    let dominoes = 0;
    for (let at = 0; at < walk.length; at++) dominoes += i32(walk.at(at) >= this.dual.edges);
    if (dominoes < 3 || dominoes > MOST_DOMINOES) return;
    cycle.clear();
    for (let at = 0; at < walk.length; at++) {
      const link = walk.at(at);
      if (link < this.dual.edges) cycle.addEdge(link);
      else cycle.addDomino(links.from[link], links.to[link], 3 + this.mostSlack);
    }
    const cut = this.harvest.expanded(this.cycle.shrunk, cycle.labels(), dominoes);
    if (cut) this.harvest.offer(this.tightening.apply(cut, Infinity));
  }
}
