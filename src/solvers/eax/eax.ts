import { Random } from "../../core/random.js";
import { nearestNeighbours } from "../../instances/neighbours.js";
import type { Problem } from "../../instances/problem.js";
import { createOptimiser } from "../../tours/optimiser.js";
import { createSeeder } from "../../tours/seeds.js";
import { spaceFillingTour } from "../../tours/space-filling.js";
import type { SearchControl, SearchEnd } from "../search.js";
import { Standings } from "../standings.js";
import { evolve } from "./evolution.js";
import { createBreeder } from "./generation.js";
import { Individual } from "./individual.js";

const MERGE_NEIGHBOURS = 10;
/** Nagata and Kobayashi let a stage stall for this many children of each pair. */
const STALLED_CHILDREN = 1500;
const IDLE_GENERATIONS = 5;

/**
 * EAX with restarts: a population of 3-opt optima evolves until it stalls, and a new one takes its place. It yields
 * after each new member and each generation, so that the caller can attend to signals.
 */
export function* eaxSteps(
  problem: Problem,
  control: SearchControl,
  { population: members, children }: { population: number; children: number },
): Generator<void, SearchEnd> {
  const standings = new Standings(problem, control);
  let end = standings.end();
  if (end) return end;
  const random = new Random(control.seed);
  const seed = createSeeder(problem, createOptimiser(problem), spaceFillingTour(problem));
  const breeder = createBreeder(problem, nearestNeighbours(problem, MERGE_NEIGHBOURS));
  const settings = { children, patience: STALLED_CHILDREN / children, idlePatience: IDLE_GENERATIONS };

  function* restart(initial?: Int32Array): Generator<Individual, void> {
    const population: Individual[] = initial ? [new Individual(problem, initial)] : [];
    for (const tour of seed(members - population.length, random)) {
      population.push(new Individual(problem, tour));
      yield population[population.length - 1];
    }
    yield* evolve(breeder, population, settings, random);
  }

  for (let initial = control.initialTour; ; initial = undefined) {
    let lastCost = Number.POSITIVE_INFINITY;
    for (const { order, cost } of restart(initial)) {
      standings.offer(order, cost);
      lastCost = cost;
      end = standings.end();
      if (end) return end;
      yield;
    }
    standings.endRestart(lastCost);
  }
}
