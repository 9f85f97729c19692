import { AlphaAmongAll, AlphaInGraph, AlphaRanking } from "../candidates/alpha";
import { Ascent } from "../candidates/ascent";
import { byFrequency } from "../candidates/frequency";
import { DenseOneTree, OneTree, sparseOneTree } from "../candidates/one-tree";
import { Floats, Ints } from "../core/arrays";
import { Graph } from "../core/graph";
import { countOperations } from "../core/task";
import { connected } from "../problem/bridges";
import { begin, currentTask, workspace } from "./state";

let oneTree: OneTree | null = null;

/** The tree does without the special node, so the graph must hold together without it. */
function withoutNeedOfSpecialNode(graph: Graph): Graph {
  return connected(workspace().problem, graph, graph.size - 1, true);
}

export function clearPool(): void {
  workspace().pool.clear();
}

export function poolTour(tour: Ints): void {
  workspace().pool.addTour(tour);
  countOperations(tour.length);
}

export function poolGraph(graph: Graph): void {
  workspace().pool.addGraph(graph);
  countOperations(graph.node.length);
}

export function pooledEdges(): Graph {
  const graph = workspace().pool.toGraph();
  countOperations(graph.node.length);
  return graph;
}

export function pooledByFrequency(): Graph {
  return byFrequency(workspace().problem, pooledEdges());
}

export function beginAscent(graph: Graph, from: Floats, iterations: i32, stepFactor: f64): void {
  begin(new Ascent(workspace().problem, withoutNeedOfSpecialNode(graph), from, iterations, stepFactor));
}

export function beginAssignment(): void {
  begin(workspace().assignment);
}

export function assignmentPenalties(): Floats {
  return workspace().assignment.penalty;
}

export function assignedSuccessors(): Ints {
  return workspace().assignment.successors();
}

export function ascentValue(): f64 {
  return (currentTask() as Ascent).bestValue;
}

export function ascentPenalties(): Floats {
  return (currentTask() as Ascent).best;
}

export function growOneTreeIn(graph: Graph, penalty: Floats): void {
  oneTree = sparseOneTree(workspace().problem, withoutNeedOfSpecialNode(graph), penalty);
}

export function beginOneTree(penalty: Floats): void {
  const task = new DenseOneTree(workspace().problem, penalty);
  oneTree = task.result;
  begin(task);
}

export function oneTreeValue(): f64 {
  return (oneTree as OneTree).value;
}

export function beginAlpha(count: i32): void {
  begin(new AlphaAmongAll(workspace().problem, oneTree as OneTree, count));
}

export function beginAlphaIn(graph: Graph, count: i32, isVoted: bool): void {
  begin(new AlphaInGraph(workspace().problem, oneTree as OneTree, count, graph, isVoted));
}

export function alphaNearest(): Graph {
  return (currentTask() as AlphaRanking).result();
}
