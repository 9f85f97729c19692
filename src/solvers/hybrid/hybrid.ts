// @ts-nocheck
import { createPopmusic } from "../../candidates/popmusic.js";
import { alphaOnTours, provenBound } from "../../candidates/sets.js";
import { Random } from "../../core/random.js";
import { nearestNeighbours } from "../../instances/neighbours.js";
import { tourCost } from "../../instances/problem.js";
import { greedyTour } from "../../tours/greedy.js";
import { createOptimiser, THREE_OPT } from "../../tours/optimiser.js";
import { createPartitionCrossover } from "../../tours/partition-crossover.js";
import { neighbourWalk } from "../../tours/walk.js";
import { evolve } from "../eax/evolution.js";
import { createBreeder } from "../eax/generation.js";
import { Individual } from "../eax/individual.js";
import { createLkhRuns } from "../lkh/run.js";
import type { Search } from "../search.js";
import { Standings } from "../standings.js";

globalThis.G ??= (c) => c;
const P = (k, d) => +(process.env[k] ?? d);
export const hybrid: Search = (problem, control) => {
  const n = problem.size;
  const standings = new Standings(problem, control);
  if (standings.end()) return standings.end();
  const random = new Random(control.seed);
  const o = createOptimiser(problem);
  const nb = nearestNeighbours(problem, P("K", 30));
  const near = nearestNeighbours(problem, 10);
  const breeder = createBreeder(problem, near);
  const runs = createLkhRuns(problem, o, { edges: P("EDGES", 5), steps: P("STEPS", 50) });
  const gpx = createPartitionCrossover(problem);
  const pm = createPopmusic(problem, o);
  o.useCandidates(near);
  const order = o.optimise(greedyTour(problem, near), THREE_OPT);
  standings.offer(order);
  const log = (...a) => process.env.LOG && console.error(T(), ...a);
  let gens = 0;
  function* ev(tours) {
    const pop = tours.map((t) => new Individual(problem, t));
    let b;
    for (b of evolve(breeder, pop, { children: P("CH", 30), patience: P("PAT", 15), idlePatience: 2 }, random)) {
      gens += pop.length;
      standings.offer(b.order, b.cost);
      yield;
    }
    return { tour: b.order, cost: b.cost };
  }
  let work = 0;
  function* lk(cand, init, stall, budget) {
    const g = runs(cand, order, random, init);
    let b = { cost: Infinity };
    const w0 = work; let k = 0;
    for (let s = 0; s < stall && work - w0 < budget; s++) {
      const e = o.effort();
      const t = g.next().value;
      work += o.effort() - e + 10 * n; k++;
      if (t.cost < b.cost) s = 0;
      b = t;
      standings.offer(t.tour, t.cost);
      yield;
    }
    if (process.env.LOG) log("  lk", !!init, "trials", k, "work", work - w0, G(b.cost));
    return b;
  }
  function* main() {
    const elites = [];
    const add = (x) => {
      standings.endRestart(x.cost);
      standings.offer(gpx(x.tour, standings.tour));
      if (!elites.some((e) => e.cost === x.cost)) elites.push(x);
    };
    function* merge() {
      if (elites.length < 2) return;
      elites.sort((a, b) => a.cost - b.cost);
      elites.length = Math.min(elites.length, 30);
      const x = yield* ev(elites.map((e) => e.tour));
      log("  merge", G(x.cost));
      if (P("KEEP", 0) && x.cost < elites[0].cost) elites.push(x);
    }
    let share = P("SHARE", 1);
    for (let pop = P("POP", 20), round = 0; ; pop *= P("GROW", 1.25), round++) {
      const tours = [];
      o.useCandidates(nb);
      while (tours.length < pop) {
        tours.push(o.optimise(neighbourWalk(problem, nb, order, P("NOISE", 0.2), random), THREE_OPT));
        yield;
      }
      log("seeded", tours.length, G(tourCost(problem, tours[0])));
      gens = 0;
      let x = yield* ev(tours);
      const eaxWork = gens * (400 + n / 10);
      log("  eax", gens, G(x.cost));
      const cand = alphaOnTours(problem, [x.tour, ...tours.slice(0, 30), ...Array.from({ length: round ? P("PC", 10) : 0 }, () => pm(random))], P("ASC", 100));
      log("  cand");
      const before = standings.cost;
      if (P("POL", 1)) x = yield* lk(cand, x.tour, P("POL", 1) * pop, eaxWork * P("PW", 1.5));
      const repeated = elites.some((e) => e.cost === x.cost);
      add(x);
      yield* merge();
      if (round < P("FROM", 1)) continue;
      let bestFresh = Infinity;
      for (const w0 = work; work - w0 < eaxWork * share; ) {
        const y = yield* lk(cand, undefined, P("STALL", 1.5) * pop, eaxWork * Math.max(share, 1.5));
        bestFresh = Math.min(bestFresh, y.cost);
        add(y);
      }
      yield* merge();
      if (P("ADAPT", 1)) share = bestFresh <= x.cost || repeated ? Math.min(3, share * 2) : Math.max(0.25, share / 1.5);
    }
  }
  for (const _ of main()) {
    const end = standings.end();
    if (end) return end;
  }
};
