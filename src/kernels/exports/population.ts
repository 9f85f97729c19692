import { Ints } from "../core/arrays";
import { Population } from "../eax/population";
import { begin, workspace } from "./state";

let population: Population | null = null;

export function startPopulation(): void {
  population = new Population(workspace().problem, workspace().breeder, workspace().random);
}

export function addMember(tour: Ints): void {
  (population as Population).add(tour);
}

export function beginGeneration(children: i32, wantsBlocks: bool): void {
  (population as Population).beginGeneration(children, wantsBlocks);
  begin(population as Population);
}

export function improvedMembers(): i32 {
  return (population as Population).improved;
}

export function fittestTour(): Ints {
  return (population as Population).fittest().order;
}

export function fittestCost(): f64 {
  return (population as Population).fittest().cost;
}
