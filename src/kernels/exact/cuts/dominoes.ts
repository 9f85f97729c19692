import { List } from "../support/lists";
import { Network } from "../support/network";
import { Job } from "../support/work";
import { ThreePaths } from "./three-paths";

/** A little weight on each domino favours cuts with few. */
const DOMINO_WEIGHT: f64 = 0.003;

/** Lists the links between the faces of a drawing: the dual's edges, and after them the dominoes with little slack. */
export class Dominoes extends Job {
  readonly from: List<i32> = new List<i32>();
  readonly to: List<i32> = new List<i32>();
  readonly weight: List<f64> = new List<f64>();
  /** The edges of each link's three paths, each as 4 × the edge + a number from 1 to 3 for its path. */
  readonly pathStart: List<i32> = new List<i32>();
  readonly pathEdges: List<i32> = new List<i32>();
  private readonly paths: ThreePaths;
  private goal: i32 = 0;

  constructor(
    readonly dual: Network,
    private readonly mostSlack: f64,
  ) {
    super();
    this.paths = new ThreePaths(dual);
    this.pathStart.push(0);
    for (let edge = 0; edge < dual.edges; edge++) this.link(dual.from[edge], dual.to[edge], dual.weight[edge]);
  }

  proceed(): bool {
    const paths = this.paths;
    const goal = this.goal++;
    const most = 3 + this.mostSlack;
    paths.aimAt(goal);
    for (let rank = 1; rank < paths.near.length; rank++) {
      const face = paths.near.at(rank);
      if (3 * paths.distance[face] > most) break;
      // Any two of the paths enclose a set, and so have a length of 2 at least. That makes three at least 4 less the first.
      if (4 - paths.distance[face] > most || !this.isSearchedFrom(face, goal)) continue;
      const length = paths.measure(face, most);
      if (length > most) continue;
      paths.list(face, this.pathEdges);
      this.link(face, goal, max(0, length - 3) + DOMINO_WEIGHT);
    }
    return this.goal === this.dual.size;
  }

  private link(from: i32, to: i32, weight: f64): void {
    this.from.push(from);
    this.to.push(to);
    this.weight.push(weight);
    this.pathStart.push(this.pathEdges.length);
  }

  /** Each pair is measured once, from the face with fewer edges, where the search ends sooner. */
  private isSearchedFrom(face: i32, goal: i32): bool {
    const start = this.dual.start;
    const more = start[goal + 1] - start[goal] - (start[face + 1] - start[face]);
    return more > 0 || (more === 0 && face > goal);
  }
}
