import { power } from "../../core/portable-math.js";
import type { Steps } from "../../core/steps.js";
import type { Scored, Tour } from "../../engine/engine.js";
import { LkhRun } from "../../engine/lkh-run.js";
import { LIN_KERNIGHAN, type LocalOptimum, LocalSearch, OR_CHAIN, THREE_OPT } from "../../engine/local-search.js";
import { alphaAround, CANDIDATE_SETS, type Candidates, popmusicSet } from "../candidates/sets.js";
import { Elites } from "../eax/elites.js";
import { evolve } from "../eax/evolution.js";
import { drawSeeds } from "../eax/seeds.js";
import { refineBy } from "../lkh/refine.js";
import type { Context } from "../search/progress.js";
import { Sweeper } from "../search/sweep.js";
import type { HybridSettings, Seeding } from "./settings.js";

/** From this size on, a first population takes so long that sweeps go before it. */
const LARGE = 5000;
/** Nagata and Kobayashi's size, which solves most instances of up to 100,000 cities. */
const LARGEST_POPULATION = 300;
/** Keeps a population to about 200 MB. */
const MOST_NODES_IN_POPULATION = 5_000_000;
// The rest are tuned with the settings.
const SEEDS_FOR_CANDIDATES = 30;
const FIRST_SWEEPS = 6;
/** The generations that a population goes on for without a better tour. */
const LEAST_PATIENCE = 8;
/** On a large problem the other elites take longer to catch up with the best. */
const NODES_PER_GENERATION = 700;
const ELITE_CHILDREN = 20;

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
  private readonly sweeper: Sweeper;
  private readonly size: number;
  /** What the first walks of LKH follow. It is set by `start`. */
  private greedy: Tour;
  /** The first members of the latest population, the newest first. */
  private seeds: Tour[] = [];
  /** From the features, to start descents from. */
  private readonly quickTours: Tour[];
  private alpha?: Candidates;
  private heldKarp?: Candidates;
  private learnt?: Candidates;
  private rounds = 0;
  private draws = 0;
  private runs: number;

  constructor(
    private readonly context: Context,
    readonly settings: HybridSettings,
  ) {
    this.sweeper = new Sweeper(context.control.seed);
    this.size = context.engine.problem.size;
    this.runs = context.control.team?.place ?? 0;
    this.quickTours = context.control.team?.place ? [] : [...(context.control.hints?.tours ?? [])];
    this.greedy = context.best.tour;
  }

  /** A team's threads take the rounds in turn, so that together they do what one would. */
  private get turn(): number {
    const { place = 0, size = 1 } = this.context.control.team ?? {};
    return this.rounds * size + place;
  }

  /** The size of the next population. */
  private get members(): number {
    const { population, growth } = this.settings;
    const largest = Math.min(LARGEST_POPULATION, MOST_NODES_IN_POPULATION / this.size);
    return Math.round(Math.min(largest, population * power(growth, this.turn)));
  }

  /** A fair tour at once, and on a large problem a good one early. A tour that was given joins the elites. */
  *start(): Steps {
    const { engine, best, control } = this.context;
    const isLarge = this.size >= LARGE;
    const search = yield* LocalSearch.around(engine);
    this.greedy = engine.greedyTour();
    best.offer(this.greedy);
    yield engine.spent();
    best.offer((yield* search.descend(best.tour, isLarge && !control.initialTour ? OR_CHAIN : THREE_OPT)).tour);
    if (isLarge && !control.initialTour) yield* this.sweep(best, FIRST_SWEEPS);
    if (isLarge || control.initialTour) yield* this.recombine(best);
  }

  /** One round of the engine whose turn it is to lead. */
  *round(): Steps<Outcome> {
    const { engine } = this.context;
    const { leaders, seedings } = this.settings;
    const before = engine.effort();
    const { turn } = this;
    const seeding = seedings[turn % seedings.length];
    const leader = leaders[turn % leaders.length];
    const result = yield* leader === "eax"
      ? this.breedAnew(seeding)
      : leader === "lkh"
        ? this.runAnew()
        : this.kickAnew(seeding);
    const effort = engine.effort() - before;
    const { tour, cost } = yield* this.sweep(result, this.settings.sweeps.count);
    this.rounds++;
    yield* this.recombine({ tour, cost });
    if (this.settings.sweeps.count > 0 && this.rounds % 2 === 0) yield* this.sweep(this.context.best, 1);
    return { tour, cost, effort };
  }

  /** For a turn of LKH. Those that are learnt come from the newest seeds, all earlier results and fresh POPMUSIC tours. */
  *candidates(): Steps<Candidates> {
    const { lkhCandidates } = this.settings;
    if (lkhCandidates[this.draws++ % lkhCandidates.length] === "held-karp") return yield* this.alphaOfAll();
    const pooled = [...this.seeds, ...this.elites.tours];
    this.learnt = yield* popmusicSet(this.context.engine, { tours: this.settings.popmusicTours }, pooled);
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

  private *sweep({ tour, cost }: Scored, count: number): Steps<Scored> {
    const { engine, best } = this.context;
    const { sweeps } = this.settings;
    let swept = { tour, cost };
    for (let done = 0; done < count; done++) {
      const next = yield* this.sweeper.sweep(engine, swept.tour, sweeps.cellSize, refineBy(sweeps));
      swept = { tour: next, cost: engine.tourCost(next) };
      best.offer(swept.tour, swept.cost);
    }
    return swept;
  }

  private *breedAnew(seeding: Seeding): Steps<Scored> {
    const seeds = (yield* this.seed(this.members, seeding)).map(({ tour }) => tour);
    this.seeds = [...seeds, ...this.seeds].slice(0, SEEDS_FOR_CANDIDATES);
    return yield* this.breed(seeds);
  }

  private *runAnew(): Steps<Scored> {
    return yield* this.runLkh(yield* this.candidates(), { patience: 3 * this.members, effort: Infinity });
  }

  private *kickAnew(seeding: Seeding): Steps<Scored> {
    const { best } = this.context;
    const { count, reach } = this.settings.kicks;
    const [optimum] = yield* this.seed(1, seeding);
    const kicks = Math.ceil(count * this.members * this.size);
    return yield* optimum.kick(kicks, reach, ({ tour, cost }) => best.offer(tour, cost));
  }

  private *seed(count: number, { start, chain, candidates: set }: Seeding): Steps<LocalOptimum[]> {
    const candidates = yield* this.candidatesOfSeeds(set);
    return yield* drawSeeds(this.context, count, { start, chain, candidates }, this.quickTours.splice(0, count >> 1));
  }

  private *candidatesOfSeeds(set: Seeding["candidates"]): Steps<Candidates | undefined> {
    const { engine, best, control } = this.context;
    if (set === "near") return undefined;
    if (set === "held-karp") return yield* this.alphaOfAll();
    if (set === "learnt" && this.learnt) return this.learnt;
    this.alpha ??= yield* alphaAround(engine, best.tour, control.hints?.tree);
    return this.alpha;
  }

  private *alphaOfAll(): Steps<Candidates> {
    const { candidates, ascent } = this.settings;
    this.heldKarp ??= yield* CANDIDATE_SETS.alpha(this.context.engine, { candidates, ascent });
    this.context.best.prove(this.heldKarp.bound);
    return this.heldKarp;
  }

  /** A larger population goes on for longer without a better tour before it has stalled. */
  private breed(tours: Tour[]): Steps<Scored> {
    const patience = Math.max(LEAST_PATIENCE, tours.length / 6);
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
    if (!hasNews || this.elites.tours.length < 2) return;
    const patience = Math.max(LEAST_PATIENCE, this.size / NODES_PER_GENERATION);
    yield* evolve(this.context, this.elites.tours, { children: ELITE_CHILDREN, patience, idlePatience: 2 });
  }

  /** Merges a result with the best tour, and says whether it has joined the elites. */
  private admit(result: Scored): boolean {
    const { engine, best } = this.context;
    best.offer(engine.absorb(engine.partitionCrossover(result.tour, best.tour), result.tour));
    return this.elites.admit(result);
  }
}
