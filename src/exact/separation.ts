import type { Steps } from "../engine/steps.js";
import type { Search } from "./search.js";

/** Cuts of the LP and of the pool are tightened if they have less slack than this. */
const LP_SLACK = 0.1;
const POOL_SLACK = -1;
/** Dominoes with more slack are seldom part of a deep cut, and take long to list. */
const DOMINO_SLACK = 0.5;

/** An asymmetric problem's cuts are looked for in the sums of both directions, and in the arcs themselves. */
const directionsOf = ({ problem }: Search) => (problem.kind === "asymmetric" ? [false, true] : [false]);

/** The subtour inequalities, exactly. Like the others, it gives the number of cuts found so far. */
export function* findSubtours({ kernels, machine }: Search): Steps<number> {
  kernels.startSubtours();
  yield* machine.finish();
  return kernels.cutsFound();
}

/** The quick methods: the pool, blossoms and combs, and the tightening of the LP's cuts. */
export function* findQuickCuts(search: Search): Steps<number> {
  const { kernels, machine } = search;
  kernels.startPool(POOL_SLACK);
  yield* machine.finish();
  for (const isDirected of directionsOf(search)) {
    for (const isShrunk of [true, false]) {
      kernels.startBlossoms(isDirected, isShrunk);
      yield* machine.finish();
    }
  }
  kernels.startTightening(LP_SLACK);
  yield* machine.finish();
  return kernels.cutsFound();
}

/** The domino-parity inequalities, which take longest to find and do the most. */
export function* findDominoCuts(search: Search): Steps<number> {
  const { kernels, machine } = search;
  for (const isDirected of directionsOf(search)) {
    kernels.startDominoes(isDirected, DOMINO_SLACK);
    yield* machine.finish();
  }
  return kernels.cutsFound();
}
