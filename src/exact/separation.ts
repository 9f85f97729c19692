import type { Steps } from "../core/steps.js";
import type { Search } from "./search.js";

/** The LP's cuts are tightened if they have less slack than this. */
const TIGHTENED_SLACK = 0.1;
/** Dominoes with more slack are seldom part of a deep cut, and take long to list. */
const DOMINO_SLACK = 0.4;

/** The subtour inequalities, exactly. Like the others, it gives the number of cuts found so far. */
export function* findSubtours({ kernels, machine }: Search): Steps<number> {
  kernels.startSubtours();
  yield* machine.finish();
  return kernels.cutsFound();
}

/** The quick methods: the pool, blossoms and combs, and the tightening of the LP's cuts. */
export function* findQuickCuts(search: Search): Steps<number> {
  const { kernels, machine } = search;
  kernels.startPool();
  yield* machine.finish();
  // With asymmetric costs, blossoms are looked for in the sums of both directions, and in the arcs themselves.
  for (const isDirected of search.problem.kind === "asymmetric" ? [false, true] : [false]) {
    for (const isShrunk of [true, false]) {
      kernels.startBlossoms(isDirected, isShrunk);
      yield* machine.finish();
    }
  }
  kernels.startTightening(TIGHTENED_SLACK);
  yield* machine.finish();
  return kernels.cutsFound();
}

/** The domino-parity inequalities, which take longest to find and do the most. */
export function* findDominoCuts({ kernels, machine }: Search): Steps<number> {
  kernels.startDominoes(DOMINO_SLACK);
  yield* machine.finish();
  return kernels.cutsFound();
}
