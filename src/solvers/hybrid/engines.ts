import { createPopmusic } from "../../candidates/popmusic.js";
import { alphaOnTours, type Candidates } from "../../candidates/sets.js";
import type { Random } from "../../core/random.js";
import { nearestNeighbours } from "../../instances/neighbours.js";
import type { Problem } from "../../instances/problem.js";
import { greedyTour } from "../../tours/greedy.js";
import { createOptimiser, LIN_KERNIGHAN, type Neighbourhood, THREE_OPT } from "../../tours/optimiser.js";
import { createPartitionCrossover } from "../../tours/partition-crossover.js";
import { createSeeder } from "../../tours/seeds.js";
import { spaceFillingTour } from "../../tours/space-filling.js";
import { evolve } from "../eax/evolution.js";
import { createBreeder } from "../eax/generation.js";
import { Individual } from "../eax/individual.js";
import { createLkhRuns } from "../lkh/run.js";
import type { Standings } from "../standings.js";

/** From this size on, a first population takes so long that LKH goes before it. */
export const LARGE = 5000;

const NEAR_NEIGHBOURS = 10;
/** A larger population goes on for longer without a better tour before it has stalled. */
const evolutionOf = (members: number) => ({ children: 15, patience: Math.max(8, members / 6), idlePatience: 2 });
/** LKH runs take these in turn, since each stalls on instances that another solves. */
const CHAINS: Neighbourhood[] = [
  { edges: 4, steps: 40, loose: true },
  LIN_KERNIGHAN,
  { edges: 4, steps: 20, loose: false },
  { edges: 5, steps: 40, loose: true },
  LIN_KERNIGHAN,
];
/** What a mating costs, in last stages of a k-opt search, fitted to their times. */
export const matingEffort = (size: number) => 400 + size / 10;
/** A long descent shows its tour after this many node visits. */
const VISITS_PER_REPORT = 50_000;

export interface Outcome {
  tour: Int32Array;
  cost: number;
  /** In last stages of a k-opt search, or their like in time. */
  effort: number;
}

/** Work that yields often, so that the search can stop in between. */
export type Task<Result> = Generator<void, Result>;

export type Engines = ReturnType<typeof createEngines>;

/** The searches that the hybrid draws on. All share one optimiser, and offer their tours to the standings. */
export function createEngines(problem: Problem, standings: Standings, random: Random) {
  const { size } = problem;
  const chains = size < LARGE ? CHAINS : [LIN_KERNIGHAN];
  const optimiser = createOptimiser(problem);
  const near = nearestNeighbours(problem, NEAR_NEIGHBOURS);
  const order = greedyTour(problem, near);
  const breeder = createBreeder(problem, near);
  const crossover = createPartitionCrossover(problem);
  /** GPX swaps whole components; EAX then tries the trial's remaining edges one AB-cycle at a time. */
  const merge = (trial: Int32Array, best: Int32Array) => breeder.absorb(crossover(trial, best), trial, random);
  const startRun = createLkhRuns(problem, optimiser, order, merge);
  let runs = 0;
  standings.offer(order);
  let drawSeeds: ReturnType<typeof createSeeder> | undefined;
  let drawPopmusic: ReturnType<typeof createPopmusic> | undefined;

  return {
    merge,

    /** Takes the best tour so far to a local optimum, over the candidates or else by 3-opt over near neighbours. */
    *descend(candidates?: Candidates): Task<void> {
      optimiser.useCandidates(candidates?.graph ?? near, candidates?.penalty);
      optimiser.load(standings.tour);
      if (!candidates) optimiser.rehearse();
      while (!optimiser.isSettled()) {
        optimiser.descend(candidates ? chains[0] : THREE_OPT, VISITS_PER_REPORT);
        optimiser.tour.commit();
        standings.offer(optimiser.read());
        yield;
      }
    },

    *seed(count: number): Task<Int32Array[]> {
      // Walks that fell back on the greedy tour would all inherit its way between clusters.
      drawSeeds ??= createSeeder(problem, optimiser, spaceFillingTour(problem));
      const tours: Int32Array[] = [];
      for (const tour of drawSeeds(count, random)) {
        tours.push(tour);
        yield;
      }
      return tours;
    },

    /** The α-nearest among the edges of these tours and of some fresh POPMUSIC tours. */
    candidates(tours: Int32Array[], popmusicTours = 0): Candidates {
      const all = [...tours];
      for (let drawn = 0; drawn < popmusicTours; drawn++) {
        drawPopmusic ??= createPopmusic(problem, optimiser);
        all.push(drawPopmusic(random));
      }
      return alphaOnTours(problem, all);
    },

    /** EAX on these tours, until it stalls. */
    *breed(tours: Int32Array[]): Task<Outcome> {
      const population = tours.map((tour) => new Individual(problem, tour));
      const outcome = { tour: tours[0], cost: population[0].cost, effort: 0 };
      for (const best of evolve(breeder, population, evolutionOf(population.length), random)) {
        outcome.tour = best.order;
        outcome.cost = best.cost;
        outcome.effort += population.length * matingEffort(size);
        standings.offer(best.order, best.cost);
        yield;
      }
      return outcome;
    },

    /** A run of LKH, from `initial` or afresh, until `patience` trials in a row fail or `effort` is spent. */
    *runLkh(candidates: Candidates, limits: { patience: number; effort: number }, initial?: Int32Array): Task<Outcome> {
      const run = startRun({ candidates, neighbourhood: chains[runs++ % chains.length], initial }, random);
      let outcome = { tour: order, cost: Number.POSITIVE_INFINITY, effort: 0 };
      for (let failed = 0; failed < limits.patience && outcome.effort < limits.effort; ) {
        const trial = run.next().value;
        failed = trial.cost < outcome.cost ? 0 : failed + 1;
        outcome = trial;
        standings.offer(trial.tour, trial.cost);
        yield;
      }
      return outcome;
    },
  };
}
