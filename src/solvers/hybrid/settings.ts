import type { Neighbourhood } from "../../engine/engine.js";
import { LIN_KERNIGHAN, OR_CHAIN } from "../../tours/neighbourhoods.js";

/** How the first members of a population come about. */
export interface Seeding {
  /** A noisy nearest-neighbour walk, or a POPMUSIC tour. */
  start: "walk" | "popmusic";
  /** The edges that a descent may add: a node's surroundings, the α-nearest among them, or LKH's latest candidates. */
  candidates: "near" | "alpha" | "learnt";
  chain: Neighbourhood;
}

export interface HybridSettings {
  /** The members of the first population. */
  population: number;
  /** Each population is this many times the one before. */
  growth: number;
  children: number;
  /** Rounds take these in turn, since each leads its populations to other local optima. */
  seedings: Seeding[];
  /** The rounds of EAX before LKH's first turn, and between its later ones. */
  roundsBeforeLkh: { first: number; later: number };
  /** The fresh POPMUSIC tours in the candidates of each turn of LKH. */
  popmusicTours: number;
  /** The most effort for going on with LKH from the best tour, as a share of the effort of the rounds before. */
  polishShare: number;
  /** The effort of fresh LKH runs, as such a share. It grows where they do as well as EAX, and else shrinks. */
  freshShare: { first: number; least: number; most: number };
  /** LKH runs take these in turn, since each stalls on instances that another solves. */
  chains: Neighbourhood[];
}

export const HYBRID: HybridSettings = {
  population: 8,
  growth: 1.08,
  children: 20,
  seedings: [
    { start: "walk", candidates: "alpha", chain: OR_CHAIN },
    { start: "walk", candidates: "near", chain: OR_CHAIN },
    { start: "popmusic", candidates: "alpha", chain: OR_CHAIN },
  ],
  roundsBeforeLkh: { first: 1, later: 2 },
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
