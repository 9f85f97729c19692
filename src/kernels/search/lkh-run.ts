import { Floats, Ints, ints } from "../core/arrays";
import { Graph } from "../core/graph";
import { Random } from "../core/random";
import { Task } from "../core/task";
import { NO_NODE, Problem } from "../problem/problem";
import { hashLinks, hasLink, writeLinks } from "../tours/links";
import { Walk } from "../tours/walk";
import { CandidateTable } from "./candidate-table";
import { LocalSearch, Neighbourhood, STEP_EFFORT } from "./local-search";

/** A direct-mapped table of this many hashes remembers the local optima of a run. */
const KNOWN_OPTIMA = 1 << 12;

/** A random walk over the best tour's edges of α = 0, and else over any candidates. */
class TrialWalk extends Walk {
  constructor(
    problem: Problem,
    private readonly candidates: Graph,
    public bestLink: Ints,
    private readonly random: Random,
  ) {
    super(problem);
  }

  protected choose(from: i32): i32 {
    const node = this.candidates.node;
    const first = this.candidates.start[from];
    const end = this.candidates.start[from + 1];
    const alpha = this.candidates.value;
    let open = 0;
    let favourite = NO_NODE;
    for (let arc = first; arc < end; arc++) {
      if (!this.isOpen[node[arc]]) continue;
      open++;
      // Where a set has no α, its two most frequent edges stand in for those of α = 0.
      const isTight = alpha.length > 0 ? alpha[arc] === 0 : arc < first + 2;
      if (!isTight || !hasLink(this.bestLink, from, node[arc])) continue;
      if (favourite === NO_NODE || this.random.bits() & 1) favourite = node[arc];
    }
    if (favourite !== NO_NODE || open === 0) return favourite;
    let chosen = first;
    for (let passed = this.random.int(open); !this.isOpen[node[chosen]] || passed-- > 0; ) chosen++;
    return node[chosen];
  }
}

/**
 * The trials of a run of LKH (Helsgaun 2000 and 2009). Each is a Lin–Kernighan descent from a perturbed best tour, in
 * turn with passes of non-sequential moves, until those find nothing or it meets a known local optimum.
 */
export class LkhRun extends Task {
  best: Ints;
  bestCost: f64 = Infinity;
  private readonly walk: TrialWalk;
  private readonly table: CandidateTable;
  private readonly known: Ints = ints(KNOWN_OPTIMA);
  private bestLink: Ints;
  private secondLink: Ints;
  /** How far the pass of non-sequential moves has come, in slots of the links; −1 during a descent. */
  private nextSlot: i32 = -1;
  private hasBridged: bool = false;

  /** The candidates' values, if any, are their α. Until there is a best tour, walks that find no candidate fall back on `order`. */
  constructor(
    private readonly problem: Problem,
    private readonly search: LocalSearch,
    private readonly candidates: Graph,
    penalty: Floats,
    private readonly neighbourhood: Neighbourhood,
    order: Ints,
    private readonly random: Random,
  ) {
    super();
    const bestLink = ints(2 * problem.size, NO_NODE);
    this.best = order;
    this.bestLink = bestLink;
    this.secondLink = ints(2 * problem.size, NO_NODE);
    this.walk = new TrialWalk(problem, candidates, bestLink, random);
    this.table = new CandidateTable(problem, penalty, candidates.node.length + 4 * problem.size);
    this.fillTable();
  }

  /** The edges of the two best tours join the candidates, and no move starts by removing one of the best. */
  offer(tour: Ints): void {
    const cost = this.problem.tourCost(tour);
    if (cost >= this.bestCost) return;
    this.bestCost = cost;
    const link = this.secondLink;
    this.secondLink = this.bestLink;
    this.bestLink = writeLinks(tour, link);
    this.walk.bestLink = link;
    this.best = tour;
    this.fillTable();
  }

  perturbedTour(): Ints {
    return this.walk.along(this.best, this.random.int(this.problem.size));
  }

  beginTrial(from: Ints): void {
    this.search.load(from, this.table, this.neighbourhood);
    this.search.trusted = this.bestLink;
    this.nextSlot = -1;
  }

  advance(): bool {
    const search = this.search;
    if (this.nextSlot < 0) {
      if (!search.advance()) return false;
      if (this.isKnownOptimum()) return true;
      this.nextSlot = 0;
      this.hasBridged = false;
    }
    const enough = search.effort + STEP_EFFORT;
    for (; this.nextSlot < 2 * this.problem.size; this.nextSlot++) {
      if (this.nextSlot % 64 === 0 && search.effort > enough) return false;
      if (search.bridgeFrom(this.nextSlot)) this.hasBridged = true;
    }
    this.nextSlot = -1;
    return !this.hasBridged;
  }

  private isKnownOptimum(): bool {
    const hash = hashLinks(this.search.tour.link);
    const isKnown = this.known[hash & (KNOWN_OPTIMA - 1)] === hash;
    this.known[hash & (KNOWN_OPTIMA - 1)] = hash;
    return isKnown;
  }

  private fillTable(): void {
    const table = this.table;
    table.clear();
    for (let node = 0; node < this.problem.size; node++) {
      table.beginList(node);
      table.addListed(this.candidates);
      for (let slot = 2 * node; slot < 2 * node + 2; slot++) {
        if (this.bestLink[slot] !== NO_NODE) table.add(this.bestLink[slot]);
        if (this.secondLink[slot] !== NO_NODE) table.add(this.secondLink[slot]);
      }
      table.endList();
    }
  }
}
