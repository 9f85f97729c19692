import { alphaAround, type Candidates, popmusicSet } from "../../candidates/sets.js";
import type { Tour } from "../../engine/engine.js";
import type { Steps } from "../../engine/steps.js";
import { descend, type Scored } from "../../tours/descend.js";
import { LIN_KERNIGHAN, THREE_OPT } from "../../tours/neighbourhoods.js";
import type { Context } from "../context.js";
import { evolve } from "../eax/evolution.js";
import { drawSeeds } from "../eax/seeds.js";
import { LkhRun } from "../lkh/run.js";
import { Elites } from "./elites.js";
import type { HybridSettings, Seeding } from "./settings.js";

/** From this size on, a first population takes so long that LKH goes before it. */
const LARGE = 5000;
const LARGEST_POPULATION = 300;
/** Keeps a population to about 200 MB. */
const MOST_NODES_IN_POPULATION = 5_000_000;
const SEEDS_FOR_CANDIDATES = 30;
/** The POPMUSIC tours in each candidate set of a large problem's opening. */
const OPENING_TOURS = [6, 12, 24];
/** EAX's effort grows with n², so this keeps the opening in proportion to the first round. */
const openingEffort = (size: number) => (size * size) / 8;

export interface Outcome extends Scored {
  effort: number;
}

/** A run of LKH ends when `patience` trials in a row have failed, or `effort` is spent. */
interface Limits {
  patience: number;
  effort: number;
}

/** What the hybrid is made of. In a team, each thread goes through the same stages, and all share their results. */
export class Stages {
  private readonly elites = new Elites();
  private readonly size: number;
  private readonly greedy: Tour;
  /** The first members of the latest population, the newest first. */
  private seeds: Tour[] = [];
  private alpha?: Candidates;
  private learnt?: Candidates;
  private rounds = 0;
  private runs: number;

  constructor(
    private readonly context: Context,
    readonly settings: HybridSettings,
  ) {
    this.size = context.engine.problem.size;
    this.runs = context.control.team?.place ?? 0;
    this.greedy = context.engine.greedyTour();
    context.best.offer(this.greedy);
  }

  /** The size of the next population. */
  private get members(): number {
    const { population, growth } = this.settings;
    const largest = Math.min(LARGEST_POPULATION, MOST_NODES_IN_POPULATION / this.size);
    return Math.round(Math.min(largest, population * growth ** this.rounds));
  }

  /** A fair tour at once. On a large problem, a good one early: LKH from the best tour, on ever richer candidates. */
  *open(): Steps {
    const { engine, best, control } = this.context;
    engine.useSurroundings();
    best.offer((yield* descend(engine, best.tour, THREE_OPT)).tour);
    for (const tours of this.size >= LARGE ? OPENING_TOURS : []) {
      const candidates = yield* popmusicSet(engine, tours, [
        best.tour,
        ...(yield* this.seed(tours / 3, this.settings.seedings[0])),
      ]);
      yield* this.runLkh(candidates, { patience: 20, effort: openingEffort(this.size) }, best.tour);
    }
    if (this.size >= LARGE || control.initialTour) yield* this.recombine(best);
  }

  /** EAX on a new population. */
  *breedRound(): Steps<Outcome> {
    const { engine, control } = this.context;
    const { seedings } = this.settings;
    const before = engine.effort();
    const seeding = seedings[(this.rounds + (control.team?.place ?? 0)) % seedings.length];
    const seeds = yield* this.seed(this.members, seeding);
    this.seeds = [...seeds, ...this.seeds].slice(0, SEEDS_FOR_CANDIDATES);
    const fittest = yield* this.breed(seeds);
    const effort = engine.effort() - before;
    this.rounds++;
    yield* this.recombine(fittest);
    return { ...fittest, effort };
  }

  /** From the edges of the newest seeds, of all earlier results and of fresh POPMUSIC tours. */
  *candidates(): Steps<Candidates> {
    const pooled = [...this.seeds, ...this.elites.tours];
    this.learnt = yield* popmusicSet(this.context.engine, this.settings.popmusicTours, pooled);
    return this.learnt;
  }

  /** LKH from the best tour. */
  *polish(candidates: Candidates, effort: number): Steps {
    const { tour, cost } = this.context.best;
    if (effort === 0) return;
    const polished = yield* this.runLkh(candidates, { patience: 2 * this.members, effort }, tour);
    if (polished.cost < cost) yield* this.recombine(polished);
  }

  /** LKH from scratch. */
  *startAfresh(candidates: Candidates, effort: number): Steps<Outcome> {
    const fresh = yield* this.runLkh(candidates, { patience: 3 * this.members, effort });
    yield* this.recombine(fresh);
    return fresh;
  }

  private *seed(count: number, { start, chain, candidates: set }: Seeding): Steps<Tour[]> {
    if (set !== "near") this.alpha ??= yield* alphaAround(this.context.engine, this.context.best.tour);
    const candidates = { near: undefined, alpha: this.alpha, learnt: this.learnt ?? this.alpha }[set];
    return yield* drawSeeds(this.context, count, { start, chain, candidates });
  }

  /** A larger population goes on for longer without a better tour before it has stalled. */
  private breed(tours: Tour[]): Steps<Scored> {
    const patience = Math.max(8, tours.length / 6);
    return evolve(this.context, tours, { children: this.settings.children, patience, idlePatience: 2 });
  }

  private *runLkh(candidates: Candidates, limits: Limits, initial?: Tour): Steps<Outcome> {
    const { engine, best } = this.context;
    const { chains } = this.settings;
    const neighbourhood = this.size < LARGE ? chains[this.runs++ % chains.length] : LIN_KERNIGHAN;
    const run = new LkhRun(engine, { candidates, neighbourhood, order: this.greedy, initial });
    do if (yield* run.trial()) best.offer(run.tour, run.cost);
    while (run.trials - run.untilBest.trials < limits.patience && run.effort < limits.effort);
    return run;
  }

  /** Recombines a result, and those that the team has told of, with the other elites by EAX. */
  private *recombine({ tour, cost }: Scored): Steps {
    const { team } = this.context.control;
    team?.tell({ tour, cost });
    let hasNews = this.admit({ tour, cost });
    for (let news = team?.hear(); news; news = team?.hear()) hasNews = this.admit(news as Scored) || hasNews;
    if (hasNews && this.elites.tours.length > 1) yield* this.breed(this.elites.tours);
  }

  /** Merges a result with the best tour, and says whether it has joined the elites. */
  private admit(result: Scored): boolean {
    const { engine, best } = this.context;
    best.offer(engine.absorb(engine.partitionCrossover(result.tour, best.tour), result.tour));
    return this.elites.admit(result);
  }
}
