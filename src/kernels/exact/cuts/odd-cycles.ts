import { Flags, flags, Ints, ints } from "../../core/arrays";
import { Frontier } from "../support/heap";
import { List } from "../support/lists";
import { Network } from "../support/network";
import { spend } from "../support/work";
import { Dominoes } from "./dominoes";
import { LEAST_VIOLATION } from "./harvest";

/** The links of a cycle that has been found grow heavier by this, so that later cycles differ from it. */
const PENALTY: f64 = 0.05;

/** Finds light cycles with an odd number of dominoes, by shortest paths over the faces and the parity so far. */
export class OddCycles {
  /** The links of the cycle last found. */
  readonly cycle: List<i32> = new List<i32>();
  private readonly links: Network;
  private readonly firstDomino: i32;
  /** A state is twice a face, plus the parity of the dominoes on the way to it. */
  private readonly frontier: Frontier;
  private readonly arrivedBy: Ints;
  /** No light cycle passes through these faces. */
  private readonly isClosed: Flags;

  constructor(dominoes: Dominoes) {
    const faces = dominoes.dual.size;
    const from = dominoes.from;
    this.links = new Network(faces, from.length, from.items, dominoes.to.items, dominoes.weight.items);
    this.firstDomino = dominoes.dual.edges;
    this.frontier = new Frontier(2 * faces);
    this.arrivedBy = ints(2 * faces);
    this.isClosed = flags(faces);
  }

  /** Looks for the lightest through this face, and says whether it weighs less than 1. */
  find(face: i32): bool {
    if (this.isClosed[face]) return false;
    const frontier = this.frontier;
    const distance = frontier.distance;
    const links = this.links;
    const head = links.head;
    const edgeOf = links.edgeOf;
    const arcWeight = links.arcWeight;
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
        const length = here + arcWeight[arc];
        if (length >= lightest || this.isClosed[head[arc]]) continue;
        const next = 2 * head[arc] + ((state & 1) ^ i32(edgeOf[arc] >= this.firstDomino));
        if (length + distance[next ^ 1] < lightest && distance[next ^ 1] <= here) {
          lightest = length + distance[next ^ 1];
          meeting = state;
          meetingLink = edgeOf[arc];
        }
        if (length >= distance[next] || 2 * length >= lightest) continue;
        frontier.lower(next, length);
        this.arrivedBy[next] = edgeOf[arc];
      }
    }
    this.isClosed[face] = meeting < 0;
    if (meeting < 0) return false;
    this.cycle.length = 0;
    this.cycle.push(meetingLink);
    this.traceBack(meeting, face);
    this.traceBack(this.across(meetingLink, meeting) ^ 1, face);
    for (let at = 0; at < this.cycle.length; at++) {
      const link = this.cycle.at(at);
      this.burden(link, links.from[link]);
      this.burden(link, links.to[link]);
    }
    return true;
  }

  private burden(link: i32, face: i32): void {
    const links = this.links;
    for (let arc = links.start[face]; arc < links.start[face + 1]; arc++) {
      if (links.edgeOf[arc] === link) links.arcWeight[arc] += PENALTY;
    }
  }

  @inline
  private across(link: i32, state: i32): i32 {
    return 2 * this.links.otherEnd(link, state >> 1) + ((state & 1) ^ i32(link >= this.firstDomino));
  }

  /** A link that is walked twice drops out. */
  private traceBack(from: i32, face: i32): void {
    const cycle = this.cycle;
    for (let state = from; state !== 2 * face; state = this.across(this.arrivedBy[state], state)) {
      let at = 0;
      while (at < cycle.length && cycle.at(at) !== this.arrivedBy[state]) at++;
      if (at < cycle.length) cycle.items[at] = cycle.at(--cycle.length);
      else cycle.push(this.arrivedBy[state]);
    }
  }
}
