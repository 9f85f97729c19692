import { CANDIDATE_SETS, type CandidateSetName, type Candidates } from "../../candidates/sets.js";
import { Random } from "../../core/random.js";
import { nearestNeighbours } from "../../instances/neighbours.js";
import { greedyTour } from "../../tours/greedy.js";
import { createOptimiser, THREE_OPT } from "../../tours/optimiser.js";
import type { Search } from "../search.js";
import { Standings } from "../standings.js";
import { createLkhRuns } from "./run.js";

const FIRST_TOUR_NEIGHBOURS = 6;

/** LKH with restarts (Heins et al. 2024): runs of n trials, each with the seed of the one before plus one. */
function restartedLkh(set: CandidateSetName, onRestart: "keep" | "redraw"): Search {
  return (problem, control) => {
    const standings = new Standings(problem, control);
    let end = standings.end();
    if (end) return end;
    const optimiser = createOptimiser(problem);
    // A fair tour comes first, in case the cutoff falls while the candidates are being built.
    const neighbours = nearestNeighbours(problem, FIRST_TOUR_NEIGHBOURS);
    optimiser.useCandidates(neighbours);
    const order = optimiser.optimise(greedyTour(problem, neighbours), THREE_OPT);
    standings.offer(order);

    const drawCandidates = CANDIDATE_SETS[set](problem, optimiser);
    const startRun = createLkhRuns(problem, optimiser);
    let candidates: Candidates | undefined;
    for (let restart = 0; !end; restart++) {
      const random = new Random(control.seed + restart);
      if (!candidates || onRestart === "redraw") candidates = drawCandidates(random);
      standings.prove(candidates.bound);
      const run = startRun(candidates, order, random, restart === 0 ? control.initialTour : undefined);
      for (let trial = 1; trial <= problem.size && !end; trial++) {
        const { tour, cost } = run.next().value;
        standings.offer(tour, cost);
        if (trial === 1 && restart === 0) standings.seekBound();
        if (trial === problem.size) standings.endRestart(cost);
        end = standings.end();
      }
    }
    return end;
  };
}

export const lkhAlpha = restartedLkh("alpha", "keep");
export const lkhTwoOpt = restartedLkh("two-opt", "keep");
export const lkhPopmusicFixed = restartedLkh("popmusic", "keep");
export const lkhPopmusic = restartedLkh("popmusic", "redraw");
