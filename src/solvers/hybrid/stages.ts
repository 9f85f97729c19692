import { type Candidates, popmusicSet } from "../../candidates/sets.js";
import type { Neighbourhood, Tour } from "../../engine/engine.js";
import type { Steps } from "../../engine/steps.js";
import { descend, type Scored } from "../../tours/descend.js";
import { LIN_KERNIGHAN, THREE_OPT } from "../../tours/neighbourhoods.js";
import { evolve } from "../eax/evolution.js";
import { drawSeeds } from "../eax/seeds.js";
import { LkhRun } from "../lkh/run.js";
import type { Context } from "../strategy.js";
import { Elites } from "./elites.js";

const K = (globalThis as any).K ?? {};
/** From this size on, a first population takes so long that LKH goes before it. */
const LARGE = 5000;
const SMALLEST_POPULATION = K.smallest ?? 20;
/** From a few hundred nodes on, a small population seldom reaches the optimum. A large problem can afford no other. */
const firstPopulation = (size: number) =>
  size < LARGE ? Math.min(K.first ?? 30, Math.max(SMALLEST_POPULATION, size / 16)) : SMALLEST_POPULATION;
const GROWTH = K.growth ?? 1.4;
const LARGEST_POPULATION = 300;
/** Keeps a population to about 200 MB. */
const MOST_NODES_IN_POPULATION = 5_000_000;
export const SEEDS_FOR_CANDIDATES = 30;
const POPMUSIC_TOURS = K.popmusic ?? 10;
/** The most effort for going on with LKH from where EAX stalls, as a share of EAX's. */
const POLISH_SHARE = K.polish ?? 0.5;
/** The POPMUSIC tours in each candidate set of a large problem's opening. */
const OPENING_TOURS = [6, 12, 24];
/** EAX's effort grows with n², so this keeps the opening in proportion to the first round. */
const openingEffort = (size: number) => (size * size) / 8;
/** LKH runs take these in turn, since each stalls on instances that another solves. */
const CHAINS: Neighbourhood[] = K.chains ?? [
  { edges: 4, steps: 40, removesAdded: true },
  LIN_KERNIGHAN,
  { edges: 4, steps: 20, removesAdded: false },
  { edges: 5, steps: 40, removesAdded: true },
  LIN_KERNIGHAN,
];

export interface Outcome extends Scored {
  effort: number;
}

/** A run of LKH ends when `patience` trials in a row have failed, or `effort` is spent. */
interface Limits {
  patience: number;
  effort: number;
}

/** What the hybrid's rounds are made of, whether one thread goes through them or a team. */
export class Stages {
  private readonly elites = new Elites();
  private readonly size: number;
  private readonly greedy: Tour;
  private runs = 0;

  constructor(private readonly context: Context) {
    this.size = context.engine.problem.size;
    this.greedy = context.engine.greedyTour();
    context.best.offer(this.greedy);
  }

  /** The size of a round's population. */
  members(round: number): number {
    const largest = Math.min(LARGEST_POPULATION, MOST_NODES_IN_POPULATION / this.size);
    return Math.min(largest, firstPopulation(this.size) * GROWTH ** round);
  }

  /** A fair tour at once. On a large problem, a good one early: LKH from the best tour, on ever richer candidates. */
  *open(): Steps {
    const { engine, best, control } = this.context;
    engine.useSurroundings();
    best.offer((yield* descend(engine, best.tour, THREE_OPT)).tour);
    for (const tours of this.size >= LARGE ? OPENING_TOURS : []) {
      const candidates = yield* popmusicSet(engine, tours, [best.tour, ...(yield* this.seed(tours / 3))]);
      yield* this.runLkh(candidates, { patience: SMALLEST_POPULATION, effort: openingEffort(this.size) }, best.tour);
    }
    if (this.size >= LARGE || control.initialTour) yield* this.recombine(best);
  }

  seed(count: number): Steps<Tour[]> {
    return drawSeeds(this.context, count);
  }

  /** EAX on these tours. A larger population goes on for longer without a better tour before it has stalled. */
  *breed(tours: Tour[]): Steps<Outcome> {
    const before = this.context.engine.effort();
    const settings = {
      children: K.children ?? 15,
      patience: Math.max(K.patience ?? 8, tours.length / 6),
      idlePatience: 2,
    };
    const fittest = yield* evolve(this.context, tours, settings);
    return { ...fittest, effort: this.context.engine.effort() - before };
  }

  /** From the edges of these tours, of all earlier results and of fresh POPMUSIC tours. */
  candidates(tours: Tour[]): Steps<Candidates> {
    return popmusicSet(this.context.engine, POPMUSIC_TOURS, [...tours, ...this.elites.tours]);
  }

  /** LKH from where EAX has stalled, which ends a restart. Says whether one has ended there before. */
  *polish(bred: Outcome, candidates: Candidates, round: number): Steps<{ cost: number; repeated: boolean }> {
    const limits = { patience: this.members(round), effort: POLISH_SHARE * bred.effort };
    const polished = yield* this.runLkh(candidates, limits, bred.tour);
    const repeated = this.elites.countOf(polished.cost) > 0;
    yield* this.recombine(polished);
    this.context.best.endRestart(polished.cost);
    if (round === 0) yield* this.context.best.seekBound();
    return { cost: polished.cost, repeated };
  }

  /** LKH from scratch. */
  *startAfresh(candidates: Candidates, round: number, effort: number): Steps<Outcome> {
    const fresh = yield* this.runLkh(candidates, { patience: (K.freshPatience ?? 1.5) * this.members(round), effort });
    yield* this.recombine(fresh);
    return fresh;
  }

  private *runLkh(candidates: Candidates, limits: Limits, initial?: Tour): Steps<Outcome> {
    const { engine, best } = this.context;
    const neighbourhood = this.size < LARGE ? CHAINS[this.runs++ % CHAINS.length] : LIN_KERNIGHAN;
    const run = new LkhRun(engine, { candidates, neighbourhood, order: this.greedy, initial, absorbs: true });
    do if (yield* run.trial()) best.offer(run.tour, run.cost);
    while (run.trials - run.untilBest.trials < limits.patience && run.effort < limits.effort);
    return run;
  }

  /** Merges a result with the best tour, and recombines it with the other elites by EAX. */
  private *recombine({ tour, cost }: Scored): Steps {
    const { engine, best } = this.context;
    best.offer(engine.absorb(engine.partitionCrossover(tour, best.tour), tour));
    if (this.elites.admit({ tour, cost }) && this.elites.tours.length > 1) yield* this.breed(this.elites.tours);
  }
}
