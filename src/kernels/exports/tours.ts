import { Ints } from "../core/arrays";
import { Graph } from "../core/graph";
import { Cells } from "../problem/cells";
import { ListBuilding } from "../problem/neighbours";
import { exactTour as solveExactly } from "../tours/exact";
import { leftToRight, greedyTour as matchGreedily, boruvkaTour as matchInTurn } from "../tours/greedy";
import { keepFixedEdges, NeighbourWalk } from "../tours/walk";
import { begin, currentTask, workspace } from "./state";

export function tourCost(tour: Ints): f64 {
  return workspace().problem.tourCost(tour);
}

export function beginNearest(count: i32): void {
  begin(workspace().nearestLists(count));
}

export function foundNearest(): Graph {
  return (currentTask() as ListBuilding).result();
}

export function beginNearLists(): void {
  // Where there are none to look for, the surroundings come next.
  begin(workspace().adoptedNear ? workspace().aroundLists : workspace().nearLists);
}

export function beginSurroundings(): void {
  begin(workspace().aroundLists);
}

export function surroundings(): Graph {
  return workspace().around;
}

export function spaceFillingTour(): Ints {
  return workspace().curve;
}

export function greedyTour(): Ints {
  return matchGreedily(workspace().problem, workspace().near);
}

export function exactTour(): Ints {
  return solveExactly(workspace().problem);
}

export function randomTour(): Ints {
  const problem = workspace().problem;
  return keepFixedEdges(problem, workspace().random.permutation(problem.size));
}

export function neighbourWalk(noise: f64): Ints {
  const shared = workspace();
  const walk = new NeighbourWalk(shared.problem, shared.around, noise, shared.random);
  return walk.along(shared.curve, shared.random.int(shared.problem.size));
}

export function partitionCrossover(a: Ints, b: Ints): Ints {
  return workspace().crossover.child(a, b);
}

export function absorb(tour: Ints, donor: Ints): Ints {
  return workspace().breeder.absorb(tour, donor);
}

export function partition(cells: i32): Ints {
  return new Cells(workspace().problem, cells, workspace().random).cellOf;
}

export function adoptNearest(graph: Graph): void {
  workspace().adoptedNear = graph;
}

export function boruvkaTour(isShuffled: bool): Ints {
  const problem = workspace().problem;
  const order = isShuffled || !problem.hasPoints ? workspace().random.permutation(problem.size) : leftToRight(problem);
  return matchInTurn(problem, workspace().near, order);
}

export function shortenLists(nearest: i32, inQuadrant: i32): void {
  workspace().nearest = nearest;
  workspace().nearestInQuadrant = inQuadrant;
}

export function assemble(tour: Ints, link: Ints): Ints {
  return workspace().breeder.assemble(tour, link);
}
