import type { Neighbourhood } from "../../engine/engine.js";
import { OR_CHAIN, THREE_OPT } from "../../engine/neighbourhoods.js";
import { LARGE_HYBRID } from "../hybrid/settings.js";
import type { Treatment } from "./orders.js";

/** Up to this size the hybrid is quick enough from the start. */
const FEWEST_NODES = 1000;
/** A tour is built in one piece up to this size, since the borders between pieces cost length. */
const BUILT_WHOLE = 500_000;
/** From this size on a rough tour comes first. */
const HUGE = 300_000;
/** A population of EAX takes time that grows faster than its cell, and mends more of the tour's overall course. */
const BRED_WHOLE = 25_000;
const BREEDING_SWEEPS = 4;

const SHORT_LISTS: Treatment["lists"] = [5, 1];

const fourOpt = (steps: number, removesAdded = false): Neighbourhood => ({ edges: 4, steps, removesAdded });

const QUICK: Treatment = { method: "refine", chain: fourOpt(20), trials: 3, cellSize: 2000 };
const THOROUGH: Treatment = { ...QUICK, chain: fourOpt(20, true) };
const BREED: Treatment = {
  method: "breed",
  cellSize: BRED_WHOLE,
  settings: {
    ...LARGE_HYBRID,
    population: 12,
    children: 6,
    seedings: [{ start: "boruvka", candidates: "near", chain: OR_CHAIN }],
    sweeps: { ...LARGE_HYBRID.sweeps, count: 3 },
  },
};

const times = (count: number, ...treatments: Treatment[]): Treatment[] => Array(count).fill(treatments).flat();

function opening(size: number): Treatment[] {
  const build = { method: "build", cellSize: BUILT_WHOLE, lists: SHORT_LISTS } as const;
  if (size < HUGE) return [{ ...build, chain: fourOpt(10), lists: size < BRED_WHOLE ? undefined : SHORT_LISTS }];
  return [
    { ...build, chain: THREE_OPT, lists: [5, 0] },
    { ...build, chain: OR_CHAIN },
  ];
}

/** The treatments for so many nodes, a sweep each, those that gain most for their time first. */
export function planFor(size: number): Treatment[] {
  if (size < FEWEST_NODES) return [];
  const later =
    size < 1.5 * BRED_WHOLE
      ? times(3, THOROUGH, QUICK)
      : times(BREEDING_SWEEPS, BREED, ...times(4, QUICK, QUICK, THOROUGH));
  return [...opening(size), ...times(5, QUICK), ...later];
}
