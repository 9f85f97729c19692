import { CANDIDATE_SETS, type CandidateSetName, type Candidates } from "../../candidates/sets.js";
import { Random } from "../../core/random.js";
import { nearestNeighbours } from "../../instances/neighbours.js";
import { greedyTour } from "../../tours/greedy.js";
import { createOptimiser, LIN_KERNIGHAN, LOOSE_LIN_KERNIGHAN, THREE_OPT } from "../../tours/optimiser.js";
import { createPartitionCrossover } from "../../tours/partition-crossover.js";
import type { Search } from "../search.js";
import { Standings } from "../standings.js";
import { createLkhRuns, type Trial } from "./run.js";

const FIRST_TOUR_NEIGHBOURS = 6;

/**
 * Runs take these in turn, since each stalls on instances that the other solves. The patience is the least effort, for
 * each node, that a run may spend without improving.
 */
const RUNS = [
  { neighbourhood: LIN_KERNIGHAN, patience: 1000 },
  { neighbourhood: LOOSE_LIN_KERNIGHAN, patience: 5000 },
];

/** 1, 1, 2, 1, 1, 2, 4, …: run lengths that suit any distribution of solving times (Luby, Sinclair and Zuckerman 1993). */
function luby(place: number): number {
  const half = 2 ** Math.floor(Math.log2(place));
  return place === 2 * half - 1 ? half : luby(place - half + 1);
}

/**
 * LKH with restarts (Heins et al. 2024), each with the seed of the one before plus one. A run ends after n trials, or
 * sooner once it has stalled, and its tour is merged with the best of all runs.
 */
function restartedLkh(set: CandidateSetName, onRestart: "keep" | "redraw"): Search {
  return (problem, control) => {
    const standings = new Standings(problem, control);
    let end = standings.end();
    if (end) return end;
    const optimiser = createOptimiser(problem);
    // A fair tour comes first, in case the cutoff falls while the candidates are being built.
    const neighbours = nearestNeighbours(problem, FIRST_TOUR_NEIGHBOURS);
    optimiser.useCandidates(neighbours);
    optimiser.load(greedyTour(problem, neighbours));
    optimiser.rehearse();
    optimiser.descend(THREE_OPT);
    const order = optimiser.read();
    standings.offer(order);

    const drawCandidates = CANDIDATE_SETS[set](problem, optimiser);
    const merge = createPartitionCrossover(problem);
    const startRun = createLkhRuns(problem, optimiser, order, merge);
    let candidates: Candidates | undefined;
    for (let restart = 0; !end; restart++) {
      const random = new Random(control.seed + restart);
      if (!candidates || onRestart === "redraw") candidates = drawCandidates(random);
      standings.prove(candidates.bound);
      const { neighbourhood, patience } = RUNS[restart % RUNS.length];
      const run = startRun(
        { candidates, neighbourhood, initial: restart === 0 ? control.initialTour : undefined },
        random,
      );
      const allowance = patience * problem.size * luby(1 + Math.floor(restart / RUNS.length));
      let best: Trial | undefined;
      for (let trials = 1, isOver = false; !isOver && !end; trials++) {
        const trial = run.next().value;
        if (!best || trial.cost < best.cost) {
          best = trial;
          standings.offer(restart > 0 ? merge(best.tour, standings.tour) : best.tour);
        }
        if (trials === 1 && restart === 0) standings.seekBound();
        isOver = trials === problem.size || trial.effort - best.effort > Math.max(allowance, best.effort);
        if (isOver) standings.endRestart(best.cost);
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
