import { type Neighbourhood, OR_CHAIN, THREE_OPT } from "../../engine/local-search.js";
import { LARGE_HYBRID } from "../hybrid/settings.js";
import type { SweepSettings } from "./subproblems.js";

/** Up to this size the hybrid is quick enough from the start. */
const FEWEST_NODES = 1000;
/** A tour is built in one piece up to this size, since the borders between pieces cost length. */
const BUILT_WHOLE = 500_000;
/** From this size on a rough tour comes first. */
const HUGE = 300_000;
/** A population of EAX takes time that grows faster than its cell, and mends more of the tour's overall course. */
const BRED_WHOLE = 25_000;
const BREEDING_SWEEPS = 4;

const SHORT_LISTS: SweepSettings["lists"] = [5, 1];

const fourOpt = (steps: number, removesAdded = false): Neighbourhood => ({ edges: 4, steps, removesAdded });

const QUICK: SweepSettings = { method: "refine", chain: fourOpt(20), trials: 3, cellSize: 2000 };
const THOROUGH: SweepSettings = { ...QUICK, chain: fourOpt(20, true) };
const BREED: SweepSettings = {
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

/** A small population of EAX on a skeleton of so many nodes. */
const skeleton = (cellSize: number, population: number): SweepSettings => ({
  method: "breed",
  isSkeleton: true,
  cellSize,
  settings: {
    ...LARGE_HYBRID,
    population,
    children: 6,
    seedings: [{ start: "walk", candidates: "near", chain: { ...OR_CHAIN, steps: 5 } }],
    sweeps: { ...LARGE_HYBRID.sweeps, count: 0 },
  },
});

/** From the coarsest course of the tour to its details. */
const FIRST_MENDS = [skeleton(400, 10), skeleton(400, 10), skeleton(1500, 6), QUICK, skeleton(4000, 4)];

const times = (count: number, ...sweeps: SweepSettings[]): SweepSettings[] => Array(count).fill(sweeps).flat();

function construction(size: number): SweepSettings[] {
  const build = { method: "build", cellSize: BUILT_WHOLE, lists: SHORT_LISTS } as const;
  if (size <= BRED_WHOLE) return [{ ...build, chain: fourOpt(4), lists: undefined }];
  if (size < HUGE) return [{ ...build, chain: fourOpt(10) }];
  return [
    { ...build, chain: THREE_OPT, lists: [5, 0] },
    { ...build, chain: OR_CHAIN },
  ];
}

/** The sweeps for so many nodes, those that gain most for their time first. The counts are tuned on bench/large.js. */
export function planFor(size: number): SweepSettings[] {
  if (size < FEWEST_NODES) return [];
  const later =
    size < 1.5 * BRED_WHOLE
      ? times(3, THOROUGH, QUICK)
      : times(BREEDING_SWEEPS, BREED, ...times(4, QUICK, QUICK, THOROUGH));
  const mends = FIRST_MENDS.filter(({ isSkeleton, cellSize }) => !isSkeleton || 2 * cellSize <= size);
  return [...construction(size), ...mends, ...times(4, QUICK), ...later];
}
