import { HELSGAUN, LIN_KERNIGHAN, type Neighbourhood } from "../../engine/local-search.js";
import { USUAL_ASCENT } from "../candidates/held-karp.js";
import {
  ALPHA_CANDIDATES,
  CANDIDATES_FROM_POOL,
  POPMUSIC_TOURS,
  type SetSettings,
  TWO_OPT_TOURS,
} from "../candidates/sets.js";

export interface LkhSettings extends SetSettings {
  /**
   * Runs take these in turn, since each stalls on instances that another solves. The patience is the least effort, for
   * each node, that a run may spend without improving.
   */
  runs: { chain: Neighbourhood; patience: number }[];
}

/** Tuned for the time to the optimum. */
const runs: LkhSettings["runs"] = [
  { chain: LIN_KERNIGHAN, patience: 1000 },
  { chain: HELSGAUN, patience: 5000 },
];

export const LKH_ALPHA = { runs, candidates: ALPHA_CANDIDATES, ascent: USUAL_ASCENT };
export const LKH_TWO_OPT = { runs, tours: TWO_OPT_TOURS };
export const LKH_POPMUSIC = { runs, candidates: CANDIDATES_FROM_POOL, tours: POPMUSIC_TOURS };
