// The operations of branch and cut. src/exact/kernels.ts describes each.
import { Ints, ints } from "../../core/arrays";
import { Random } from "../../core/random";
import { Branching } from "../branching";
import { Blossoms } from "../cuts/blossoms";
import { Cut, Labels } from "../cuts/cut";
import { DominoParity } from "../cuts/domino-parity";
import { Harvest } from "../cuts/harvest";
import { Pool, Review } from "../cuts/pool";
import { EPSILON, Shrunk } from "../cuts/shrunk";
import { Subtours } from "../cuts/subtours";
import { Longs } from "../duals";
import { Costs } from "../edges";
import { FirstEdges } from "../first-edges";
import { Narrowing, Pricing } from "../pricing";
import { Relaxation } from "../relaxation";
import { Rounding } from "../rounding";
import { Restoring, Snapshot } from "../snapshot";
import { List } from "../support/lists";
import { Job } from "../support/work";
import { begin } from "./jobs";

const POOLED_CUTS_PER_NODE: i32 = 4;

const random = new Random();
const snapshots = new Map<i32, Snapshot>();
const branchSets = new Map<i32, Cut>();
let costs!: Costs;
let required!: Ints;
let pool!: Pool;
let firstEdges: FirstEdges | null = null;
let relaxation!: Relaxation;
let harvest!: Harvest;
/** The support graph, safely shrunk: without directions, and with them. */
const shrunkGraphs: (Shrunk | null)[] = [null, null];
let pricing!: Pricing;
let narrowing: Narrowing | null = null;
let rounding!: Rounding;
let branching!: Branching;

let stepsUncollected = 0;

export function collectGarbage(): void {
  // A collection visits every cut and snapshot, so it waits the longer, the more of them there are.
  if (++stepsUncollected < min(2 + pool.cuts.length / 200 + snapshots.size / 4, 100)) return;
  stepsUncollected = 0;
  __collect();
}

export function setProblem(size: i32, isAsymmetric: bool, fixed: Ints): StaticArray<f64> {
  costs = new Costs(size, isAsymmetric);
  required = fixed;
  pool = new Pool(POOLED_CUTS_PER_NODE * min(size, 1000) + 200);
  random.reseed(1);
  return costs.table;
}

export function startEdges(): void {
  firstEdges = begin(new FirstEdges(costs, required));
}

export function buildRoot(tour: Ints): void {
  const first = firstEdges as FirstEdges;
  relaxation = new Relaxation(costs, first.edges);
  relaxation.addColumns(first.pairsWith(tour));
  firstEdges = null;
}

export function startSolving(cutoff: f64, mostPivots: i32): void {
  begin(relaxation.simplex.start(cutoff - relaxation.fixedCost, mostPivots));
}

export function outcome(): i32 {
  return relaxation.simplex.outcome;
}

export function objective(): f64 {
  return relaxation.simplex.basis.objective + relaxation.fixedCost;
}

export function readSolution(): bool {
  const support = relaxation.support();
  harvest = new Harvest(support);
  shrunkGraphs[0] = shrunkGraphs[1] = null;
  for (let edge = 0; edge < support.edges; edge++)
    if (abs(support.weight[edge] - 0.5) < 0.5 - 200 * EPSILON) return false;
  return true;
}

function supportGraph(isDirected: bool): Shrunk {
  const whole = Shrunk.of(harvest.support);
  return costs.isAsymmetric && !isDirected ? whole.undirected() : whole;
}

function pathGraph(isDirected: bool): Shrunk {
  return supportGraph(isDirected).withShortPaths();
}

function shrunkGraph(isDirected: bool): Shrunk {
  if (isDirected && !costs.isAsymmetric) return shrunkGraph(false);
  if (!shrunkGraphs[i32(isDirected)]) shrunkGraphs[i32(isDirected)] = pathGraph(isDirected).safelyShrunk();
  return shrunkGraphs[i32(isDirected)] as Shrunk;
}

export function startSubtours(): void {
  begin(new Subtours(harvest, pathGraph(false)));
}

export function startBlossoms(isDirected: bool, isShrunk: bool): void {
  begin(new Blossoms(harvest, isShrunk ? shrunkGraph(isDirected) : pathGraph(isDirected)));
}

export function startDominoes(mostSlack: f64): void {
  begin(new DominoParity(harvest, shrunkGraph(false), mostSlack, random));
}

export function startPool(): void {
  begin(new Review(harvest, shrunkGraph(true), pool.cuts, -Infinity));
}

export function startTightening(mostSlack: f64): void {
  const cuts: Cut[] = [];
  for (let at = 0; at < relaxation.rows.length; at++) {
    if (relaxation.rows[at].cut.dominoes > 0) cuts.push(relaxation.rows[at].cut);
  }
  begin(new Review(harvest, shrunkGraph(true), cuts, mostSlack));
}

export function cutsFound(): i32 {
  return harvest.cuts.length;
}

class Adding extends Job {
  private readonly ranking: Ints = harvest.ranking();
  private done: i32 = 0;

  constructor(private left: i32) {
    super();
  }

  proceed(): bool {
    if (this.left === 0 || this.done === this.ranking.length) return true;
    const cut = harvest.cuts[this.ranking[this.done++]];
    if (!harvest.claim(cut)) return false;
    relaxation.addCut(cut);
    this.left--;
    return false;
  }
}

export function startAddingCuts(most: i32, mostIdle: i32): void {
  relaxation.retireCuts(mostIdle, pool);
  begin(new Adding(most));
}

export function startPricing(): void {
  pricing = begin(new Pricing(relaxation));
}

export function provenBound(): f64 {
  return pricing.bound();
}

export function shortfall(): f64 {
  return pricing.shortfall;
}

export function addPricedEdges(): void {
  relaxation.addColumns(pricing.entering());
}

export function startNarrowing(mostCost: f64): bool {
  const gap = pricing.gapTo(mostCost);
  if (gap >= 0) narrowing = begin(new Narrowing(pricing, gap));
  return gap >= 0;
}

export function freeEdges(): i32 {
  const last = narrowing;
  return (last ? last.narrowed : relaxation.edges).freeCount;
}

export function save(key: i32): i32 {
  const last = narrowing;
  const snapshot = new Snapshot(relaxation, last ? last.narrowed : relaxation.edges);
  snapshots.set(key, snapshot);
  narrowing = null;
  return snapshot.bytes();
}

export function startRestoring(key: i32, crossings: i32): void {
  const branch = crossings > 0 ? branchSets.get(key).asBranch(crossings === 2) : null;
  begin(new Restoring(relaxation, snapshots.get(key), branch));
}

export function forget(key: i32): void {
  snapshots.delete(key);
  branchSets.delete(key);
}

export function remainingEdges(): Ints {
  const edges = relaxation.edges;
  const pairs = new List<i32>();
  for (let at = 0; at < edges.fixed.length; at++) pairs.push(edges.fixed[at]);
  for (let node = 0; node < costs.size; node++) {
    for (let at = edges.start[node]; at < edges.start[node + 1]; at++) {
      pairs.push(node);
      pairs.push(edges.head[at]);
    }
  }
  return pairs.toArray();
}

export function startRounding(): void {
  rounding = begin(new Rounding(costs, required, harvest.support, relaxation.columnGraph()));
}

export function roundedCost(): f64 {
  return rounding.cost();
}

export function roundedTour(): Ints {
  return rounding.tour;
}

export function proposeBranches(pairs: i32, shrunkPairs: i32, handles: i32): i32 {
  branching = new Branching(relaxation, harvest);
  branching.addHandles(handles);
  branching.addPairs(shrunkGraph(false), shrunkPairs);
  branching.addPairs(supportGraph(false), pairs);
  if (costs.isAsymmetric) branching.addPairs(supportGraph(true), pairs);
  branching.addRows();
  return branching.sets.length;
}

export function startTrial(candidate: i32, crossings: i32, cutoff: f64, mostPivots: i32): void {
  branching.beginTrial(candidate, crossings === 2);
  begin(relaxation.simplex.start(cutoff - relaxation.fixedCost, mostPivots, true));
}

export function endTrial(): f64 {
  return branching.endTrial();
}

export function chooseBranch(key: i32, candidate: i32): Ints {
  branchSets.set(key, branching.sets[candidate]);
  return branching.sets[candidate].nodes;
}

export function dualBits(): i32 {
  return pricing.duals.bits;
}

export function nodeDuals(): Longs {
  return pricing.duals.ofNode;
}

export function cutDuals(): Longs {
  return pricing.duals.ofCut.toArray();
}

export function cutIds(): Ints {
  const cuts = pricing.duals.cuts;
  const ids = ints(cuts.length);
  for (let at = 0; at < cuts.length; at++) ids[at] = cuts[at].isBranch ? -1 : cuts[at].id;
  return ids;
}

export function cutNodes(at: i32): Ints {
  return pricing.duals.cuts[at].nodes;
}

export function cutLabels(at: i32): Labels {
  return pricing.duals.cuts[at].labels;
}
