import type { Steps } from "../core/steps.js";
import type { Tour } from "../engine/engine.js";
import { branchAndCut, canProve, MOST_NODES } from "../exact/branch-and-cut.js";
import { type Problem, tourCost } from "../instances/problem.js";
import { Incumbent } from "./search/incumbent.js";
import type { Search, SearchControl, SearchEnd } from "./search/search.js";

export const whyNoProof = (problem: Problem): string | undefined =>
  canProve(problem) ? undefined : `it takes up to ${MOST_NODES} cities, or half as many with asymmetric costs`;

/** A search up to the end of its first restart. */
function* firstRestart(search: Search, problem: Problem, control: SearchControl): Steps {
  let hasRestarted = false;
  const onRestart = () => {
    hasRestarted = true;
  };
  const steps = search(problem, { ...control, stopWhenConverged: true, onRestart });
  try {
    for (let step = steps.next(); !step.done && !hasRestarted; step = steps.next()) yield step.value;
  } finally {
    steps.return("stopped");
  }
}

/**
 * Branch and cut as a member. It prunes by the best tour that other members hand on to it. Where none has yet, a short
 * run of each heuristic comes first, since a poor tour makes the tree far larger.
 */
export const exact = (heuristicsFor: (problem: Problem) => Search[]): Search =>
  function* (problem, control): Steps<SearchEnd> {
    const best = new Incumbent();
    const onTour = (tour: Tour) => {
      if (best.offer(tour, tourCost(problem, tour))) control.onTour(tour, best.cost);
    };
    const onBound = (bound: number) => {
      if (best.prove(bound)) control.onBound?.(bound);
    };
    const handed = control.handedOn?.();
    if (handed) onTour(handed);
    const isAtTarget = () => control.target !== undefined && best.cost <= control.target;
    for (const heuristic of handed ? [] : heuristicsFor(problem)) {
      if (!isAtTarget()) yield* firstRestart(heuristic, problem, { ...control, bound: best.bound, onTour, onBound });
    }

    const steps = branchAndCut(problem, { best: () => best.tour, onTour, onBound, certify: control.certify });
    while (!isAtTarget()) {
      const step = steps.next();
      if (step.done) {
        if (step.value.certificate) control.onCertificate?.(step.value.certificate);
        return "optimal";
      }
      yield step.value;
      const better = control.handedOn?.();
      if (better) onTour(better);
    }
    return "target";
  };
