// The settings of the built-in searches. What each means is told beside its default, in src/solvers.
import type { AscentSettings } from "../../solvers/candidates/held-karp.js";
import { DIRECTED } from "../../solvers/eax/directed.js";
import { HYBRID, type HybridSettings } from "../../solvers/hybrid/settings.js";
import { LKH_ALPHA, LKH_POPMUSIC, LKH_TWO_OPT } from "../../solvers/lkh/settings.js";
import { choice, flag, group, integer, list, real, type Space, space } from "./parameter.js";

const NO_LIMIT = Number.MAX_SAFE_INTEGER;

const chain = group({ edges: integer([2, 5]), steps: integer([1, 100], { log: true }), removesAdded: flag() });
const share = real([0, 20], { log: true, allowed: [0, 100] });

const candidates = integer([3, 16], { log: true, allowed: [1, 100] });
const ascends = ({ ascent }: { ascent: AscentSettings }) => ascent.rounds > 0;
const ascent = group({
  rounds: choice([0, 1, 2, 3]),
  length: real([0.05, 4], { log: true, allowed: [0.001, 1000], when: ascends }),
  step: real([0.02, 5], { log: true, allowed: [0.001, 100], when: ascends }),
});

const leads =
  (leader: HybridSettings["leaders"][number]) =>
  ({ leaders }: HybridSettings) =>
    leaders.includes(leader);
const sweeps = ({ sweeps }: HybridSettings) => sweeps.count > 0;
const usesHeldKarp = ({ seedings, lkhCandidates }: HybridSettings) =>
  lkhCandidates.includes("held-karp") || seedings.some(({ candidates }) => candidates === "held-karp");

const hybrid = space(HYBRID, {
  leaders: list(choice(["eax", "lkh", "kicks"]), 3),
  population: integer([2, 100], { log: true, allowed: [2, 300] }),
  growth: real([1, 1.6], { allowed: [1, 10] }),
  children: integer([2, 60], { log: true, allowed: [1, 1000], when: leads("eax") }),
  kicks: group(
    {
      count: real([0.01, 3], { log: true, allowed: [Number.MIN_VALUE, 1000] }),
      reach: integer([2, 100], { log: true, allowed: [1, 1000] }),
    },
    { when: leads("kicks") },
  ),
  seedings: list(
    group({
      start: choice(["walk", "boruvka", "popmusic"]),
      candidates: choice(["near", "alpha", "held-karp", "learnt"]),
      chain,
    }),
    3,
  ),
  sweeps: group({
    count: integer([0, 2], { allowed: [0, 1000] }),
    cellSize: integer([100, 4000], { log: true, allowed: [100, NO_LIMIT], when: sweeps }),
    trials: integer([1, 10], { log: true, allowed: [1, NO_LIMIT], when: sweeps }),
    chain: { ...chain, when: sweeps },
  }),
  roundsBeforeLkh: group({
    first: integer([1, 8], { log: true, allowed: [1, NO_LIMIT] }),
    later: integer([1, 8], { log: true, allowed: [1, NO_LIMIT] }),
  }),
  lkhCandidates: list(choice(["learnt", "held-karp"]), 3),
  candidates: { ...candidates, when: usesHeldKarp },
  ascent: { ...ascent, when: usesHeldKarp },
  popmusicTours: integer([1, 20], { log: true, allowed: [1, 1000] }),
  polishShare: share,
  freshShare: group({ first: share, least: share, most: share }),
  chains: list(chain, 5),
});

const runs = list(group({ chain, patience: real([20, 50_000], { log: true, allowed: [1, NO_LIMIT] }) }), 3);
const tours = (most: number) => integer([2, most], { log: true, allowed: [1, 100_000] });
const popmusic = space(LKH_POPMUSIC, { runs, candidates, tours: tours(100) });

const generations = integer([2, 100], { log: true, allowed: [1, NO_LIMIT] });

const directed = space(DIRECTED, {
  population: group({
    least: integer([2, 100], { log: true, allowed: [2, 300] }),
    stopsPerMember: real([2, 200], { log: true, allowed: [0.1, NO_LIMIT] }),
    growth: real([1, 2], { allowed: [1, 10] }),
  }),
  children: integer([2, 60], { log: true, allowed: [1, 1000] }),
  patience: group({ single: generations, blocks: generations }),
  starts: list(choice(["matching", "insertion"]), 4),
  penalties: choice(["none", "assignment", "held-karp"]),
  lowerings: integer([0, 6], { allowed: [0, 100] }),
});

/** By the name of the search. Those that are not here have no settings. */
export const SEARCH_SPACES: Record<string, Space> = {
  hybrid,
  "lkh-alpha": space(LKH_ALPHA, { runs, candidates, ascent }),
  "lkh-two-opt": space(LKH_TWO_OPT, { runs, tours: tours(2000) }),
  "lkh-popmusic-fixed": popmusic,
  "lkh-popmusic": popmusic,
  directed,
};
