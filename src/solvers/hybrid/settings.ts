import { LIN_KERNIGHAN, type Neighbourhood, OR_CHAIN } from "../../engine/local-search.js";
import { type AscentSettings, USUAL_ASCENT } from "../candidates/held-karp.js";
import { CANDIDATES_FROM_POOL } from "../candidates/sets.js";

/** How the first members of a population come about. */
export interface Seeding {
  /** A noisy nearest-neighbour walk, Quick-Borůvka in random order, or a POPMUSIC tour. */
  start: "walk" | "boruvka" | "popmusic";
  /**
   * The edges that a descent may add: a node's surroundings, the α-nearest among them, the α-nearest of all after a
   * Held–Karp ascent, or LKH's latest candidates.
   */
  candidates: "near" | "alpha" | "held-karp" | "learnt";
  chain: Neighbourhood;
}

export interface HybridSettings {
  /** What the rounds are, in turn: EAX on a new population, a run of LKH on new candidates, or kicks from a new tour. */
  leaders: ("eax" | "lkh" | "kicks")[];
  /** The members of the first population. A run of LKH has three times as many trials of patience. */
  population: number;
  /** Each population is this many times the one before. */
  growth: number;
  children: number;
  /** In a round of kicks: so many for each node and member, among nodes so many steps apart. */
  kicks: { count: number; reach: number };
  /** Rounds take these in turn, since each leads its populations to other local optima. */
  seedings: Seeding[];
  /** So many times, each round's result is cut into cells, and each cell gets a few trials of LKH. */
  sweeps: { count: number; cellSize: number; trials: number; chain: Neighbourhood };
  /** The rounds before the first turn in which LKH refines their results, and between the later ones. */
  roundsBeforeLkh: { first: number; later: number };
  /** The turns of LKH take these in turn: the edges of the tours so far, or the α-nearest of all edges. */
  lkhCandidates: ("learnt" | "held-karp")[];
  /** Where the α-nearest of all edges are the candidates: how many each node has, and the ascent that ranks them. */
  candidates: number;
  ascent: AscentSettings;
  /** The fresh POPMUSIC tours in the candidates of each turn of LKH. */
  popmusicTours: number;
  /** The most effort for going on with LKH from the best tour, as a share of the effort of the rounds before. */
  polishShare: number;
  /** The effort of fresh LKH runs, as such a share. It grows where they do as well as EAX, and else shrinks. */
  freshShare: { first: number; least: number; most: number };
  /** LKH runs take these in turn, since each stalls on instances that another solves. */
  chains: Neighbourhood[];
}

/** Tuned for the time to the optimum, on the `tuning` suite of bench/speed.js. */
export const HYBRID: HybridSettings = {
  leaders: ["eax"],
  population: 8,
  growth: 1.08,
  children: 20,
  kicks: { count: 0.1, reach: 10 },
  seedings: [
    { start: "walk", candidates: "alpha", chain: OR_CHAIN },
    { start: "walk", candidates: "near", chain: OR_CHAIN },
    { start: "popmusic", candidates: "alpha", chain: OR_CHAIN },
  ],
  sweeps: { count: 0, cellSize: 2000, trials: 3, chain: { edges: 4, steps: 20, removesAdded: false } },
  roundsBeforeLkh: { first: 1, later: 2 },
  lkhCandidates: ["learnt"],
  candidates: CANDIDATES_FROM_POOL,
  ascent: USUAL_ASCENT,
  popmusicTours: 4,
  polishShare: 0.2,
  freshShare: { first: 0.2, least: 0.15, most: 1.2 },
  chains: [
    { edges: 4, steps: 40, removesAdded: true },
    LIN_KERNIGHAN,
    { edges: 4, steps: 20, removesAdded: false },
    { edges: 5, steps: 40, removesAdded: true },
    LIN_KERNIGHAN,
  ],
};

/** For many thousands of nodes: cheap populations, which mend the tour's overall course, and sweeps for the details. */
export const LARGE_HYBRID: HybridSettings = {
  ...HYBRID,
  growth: 1.02,
  children: 10,
  seedings: [
    { start: "walk", candidates: "alpha", chain: { ...OR_CHAIN, steps: 10 } },
    { start: "boruvka", candidates: "near", chain: OR_CHAIN },
  ],
  sweeps: { ...HYBRID.sweeps, count: 2 },
  polishShare: 0,
  freshShare: { first: 0, least: 0, most: 0 },
};
