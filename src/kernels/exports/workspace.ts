import { Assignment } from "../candidates/assignment";
import { Popmusic } from "../candidates/popmusic";
import { Floats, floats, Ints, identity } from "../core/arrays";
import { EdgeCounts } from "../core/edge-counts";
import { Graph } from "../core/graph";
import { Random } from "../core/random";
import { Arcs } from "../directed/arcs";
import { DirectedBreeder } from "../directed/breeder";
import { Breeder } from "../eax/breeder";
import { KdTree } from "../problem/kd-tree";
import { ListBuilding, NearestLists, QuadrantLists } from "../problem/neighbours";
import { Problem } from "../problem/problem";
import { CandidateTable, tableOf } from "../search/candidate-table";
import { Kicks } from "../search/kicks";
import { LocalSearch } from "../search/local-search";
import { PartitionCrossover } from "../tours/partition-crossover";
import { spaceFillingTour } from "../tours/space-filling";

/** A matrix has no directions, so its nodes get longer lists instead. */
const NEAREST_IN_MATRIX = 24;

/** A problem, and all that the kernels share for it. Each part is built once, when it is first needed. */
export class Workspace {
  readonly random: Random = new Random();
  /** How many of a point's nearest its lists hold, in all and in each quadrant. They count until the lists are built. */
  nearest: i32 = 8;
  nearestInQuadrant: i32 = 2;
  /** Each node's nearest, where the host has them already. */
  adoptedNear: Graph | null = null;
  private builtTree: KdTree | null = null;
  private builtCurve: Ints | null = null;
  private builtNear: ListBuilding | null = null;
  private builtAround: ListBuilding | null = null;
  private builtTable: CandidateTable | null = null;
  private builtPool: EdgeCounts | null = null;
  private builtAssignment: Assignment | null = null;
  private builtSearch: LocalSearch | null = null;
  private builtKicks: Kicks | null = null;
  private builtPopmusic: Popmusic | null = null;
  private builtCrossover: PartitionCrossover | null = null;
  private builtBreeder: Breeder | null = null;
  private builtArcs: Arcs | null = null;
  private builtDirected: DirectedBreeder | null = null;

  constructor(readonly problem: Problem) {}

  get effort(): i64 {
    const bred = (this.builtBreeder ? this.breeder.effort : 0) + (this.builtDirected ? this.directed.effort : 0);
    return bred + (this.builtSearch ? this.search.effort : 0);
  }

  /** The space-filling tour. */
  get curve(): Ints {
    if (!this.builtCurve) this.builtCurve = spaceFillingTour(this.problem);
    return this.builtCurve as Ints;
  }

  /** Over the points, if there are any. */
  get tree(): KdTree | null {
    const problem = this.problem;
    if (!this.builtTree && problem.hasPoints)
      this.builtTree = new KdTree(problem.embedding(), identity(problem.cities));
    return this.builtTree;
  }

  get nearLists(): ListBuilding {
    if (!this.builtNear) this.builtNear = this.nearestLists(this.nearest);
    return this.builtNear as ListBuilding;
  }

  /** Each node's nearest. */
  get near(): Graph {
    return this.adoptedNear ? (this.adoptedNear as Graph) : this.nearLists.result();
  }

  get aroundLists(): ListBuilding {
    if (this.builtAround) return this.builtAround as ListBuilding;
    if (!this.problem.hasPoints) this.builtAround = this.nearestLists(NEAREST_IN_MATRIX);
    else this.builtAround = new QuadrantLists(this.problem, this.tree as KdTree, this.near, this.nearestInQuadrant);
    return this.builtAround as ListBuilding;
  }

  /** Each node's nearest, and the nearest in each direction. */
  get around(): Graph {
    return this.aroundLists.result();
  }

  nearestLists(count: i32): ListBuilding {
    return new NearestLists(this.problem, identity(this.problem.size), count, this.tree);
  }

  /** The nodes around each as candidates, with no penalties. */
  get aroundTable(): CandidateTable {
    if (!this.builtTable) this.builtTable = tableOf(this.problem, this.around, floats(this.problem.size));
    return this.builtTable as CandidateTable;
  }

  /** The edges from which the next candidate set is drawn. */
  get pool(): EdgeCounts {
    if (!this.builtPool) this.builtPool = new EdgeCounts(this.problem.size);
    return this.builtPool as EdgeCounts;
  }

  get assignment(): Assignment {
    if (!this.builtAssignment) this.builtAssignment = new Assignment(this.problem);
    return this.builtAssignment as Assignment;
  }

  get search(): LocalSearch {
    if (!this.builtSearch) this.builtSearch = new LocalSearch(this.problem);
    return this.builtSearch as LocalSearch;
  }

  get kicks(): Kicks {
    if (!this.builtKicks) this.builtKicks = new Kicks(this.search, this.around, this.random);
    return this.builtKicks as Kicks;
  }

  get popmusic(): Popmusic {
    if (!this.builtPopmusic) this.builtPopmusic = new Popmusic(this.problem, this.search, this.near, this.random);
    return this.builtPopmusic as Popmusic;
  }

  get crossover(): PartitionCrossover {
    if (!this.builtCrossover) this.builtCrossover = new PartitionCrossover(this.problem);
    return this.builtCrossover as PartitionCrossover;
  }

  get breeder(): Breeder {
    if (!this.builtBreeder) this.builtBreeder = new Breeder(this.problem, this.near, this.random);
    return this.builtBreeder as Breeder;
  }

  /** The first call decides their potentials. */
  arcsUnder(penalty: Floats, lowerings: i32): Arcs {
    if (!this.builtArcs) this.builtArcs = new Arcs(this.problem, this.curve, penalty, lowerings);
    return this.builtArcs as Arcs;
  }

  /** The arcs must have been set up. */
  get directed(): DirectedBreeder {
    if (!this.builtDirected) this.builtDirected = new DirectedBreeder(this.builtArcs as Arcs, this.random);
    return this.builtDirected as DirectedBreeder;
  }
}
