import type { Steps } from "../core/steps.js";
import { inaccurate } from "./cutting.js";
import type { Search } from "./search.js";

/** A set to branch on, and how far the LP's value rose in trials with two crossings and with four. */
export interface Candidate {
  index: number;
  rises: [number, number];
}

/** The candidates of each kind. */
const PAIRS = 4;
const SHRUNK_PAIRS = 6;
const HANDLES = 6;
const FIRST_PIVOTS = 12;
const FINALISTS = 3;
const FINAL_PIVOTS = 40;
/** The best so many candidates are tried for so many pivots. */
const STAGES = [
  { candidates: Number.POSITIVE_INFINITY, pivots: FIRST_PIVOTS },
  { candidates: FINALISTS, pivots: FINAL_PIVOTS },
];

/** Strong branching (Applegate et al. 2006, 14.3), scored by the product of the rises (Achterberg 2007). */
export function* chooseCandidate(search: Search): Steps<Candidate> {
  const { kernels, machine } = search;
  const count = kernels.proposeBranches(PAIRS, SHRUNK_PAIRS, HANDLES);
  if (count === 0) throw inaccurate();
  yield* search.solve(false);
  const gap = Math.max(search.cutoff - kernels.objective(), 1e-3);
  const score = ({ rises }: Candidate) => (rises[0] + 1e-4 * gap) * (rises[1] + 1e-4 * gap);
  let candidates = Array.from({ length: count }, (_, index): Candidate => ({ index, rises: [0, 0] }));
  for (const stage of STAGES) {
    candidates = candidates.slice(0, stage.candidates);
    for (const candidate of candidates) {
      for (const side of [0, 1]) {
        kernels.startTrial(candidate.index, side === 0 ? 2 : 4, search.cutoff, stage.pivots);
        yield* machine.finish();
        candidate.rises[side] = Math.min(kernels.endTrial(), gap);
      }
      if (Math.min(...candidate.rises) === gap) return candidate;
    }
    candidates.sort((a, b) => score(b) - score(a));
  }
  return candidates[0];
}
