import { Floats, Ints } from "../core/arrays";
import { countOperations } from "../core/task";
import { DirectedPopulation } from "../directed/population";
import { byInsertion, byMatching } from "../directed/starts";
import { Generations } from "../eax/generations";
import { Population } from "../eax/population";
import { begin, workspace } from "./state";

let current: Generations | null = null;

function population(): Generations {
  return current as Generations;
}

export function startPopulation(isDirected: bool): void {
  const shared = workspace();
  if (isDirected) current = new DirectedPopulation(shared.directed, shared.random);
  else current = new Population(shared.problem, shared.breeder, shared.random);
}

export function addMember(tour: Ints): void {
  population().add(tour);
  // It is measured, and its edges will be counted for the entropy.
  countOperations(2 * tour.length);
}

export function beginGeneration(children: i32, wantsBlocks: bool): void {
  population().beginGeneration(children, wantsBlocks);
  begin(population());
}

export function improvedMembers(): i32 {
  return population().improved;
}

export function fittestTour(): Ints {
  return population().tourOf(population().fittest());
}

export function fittestCost(): f64 {
  return population().costOf(population().fittest());
}

export function beginArcs(penalty: Floats, lowerings: i32): void {
  begin(workspace().arcsUnder(penalty, lowerings));
}

export function directedTour(inserts: bool): Ints {
  const random = workspace().random;
  const breeder = workspace().directed;
  const order = inserts ? byInsertion(breeder.arcs, random) : byMatching(breeder.arcs, random);
  const turns = random.permutation(order.length);
  for (let turn = 0; turn < turns.length; turn++) breeder.descent.queue.push(turns[turn]);
  breeder.descent.run(order);
  return breeder.arcs.toNodes(order);
}
