import type { Problem } from "../instances/problem.js";
import { DIRECTED, type DirectedSettings, directed, whyNotDirected } from "./eax/directed.js";
import { exact, whyNoProof } from "./exact.js";
import { hybrid } from "./hybrid/hybrid.js";
import { HYBRID, type HybridSettings } from "./hybrid/settings.js";
import { planFor } from "./large/plan.js";
import { byRegions } from "./large/regions.js";
import { LKH_ALPHA, LKH_POPMUSIC, LKH_TWO_OPT, type LkhSettings } from "./lkh/settings.js";
import { restartedLkh } from "./lkh/variants.js";
import type { Search } from "./search/search.js";

export interface BuiltInSearch {
  description: string;
  /** The most nodes on which the search gets past its set-up in this many seconds. */
  capacity(seconds: number): number;
  teamsUp?: boolean;
  proves?: boolean;
  whyUnfit?(problem: Problem): string | undefined;
  search: Search;
  /** The search with some settings changed, if it has any. The portfolio's schema has checked that they are its own. */
  varied?(changes: object): Search;
}

const withSettings = <Settings>(usual: Settings, make: (settings: Settings) => Search) => ({
  search: make(usual),
  varied: (changes: object) => make({ ...usual, ...changes }),
});

export const BUILT_IN_SEARCHES: Record<string, BuiltInSearch> = {
  "lkh-alpha": {
    description: "LKH with α-nearness candidates, kept across restarts",
    capacity: (seconds) => Math.min(30_000, 1500 * seconds + 1000),
    ...withSettings(LKH_ALPHA, (settings) => restartedLkh("alpha", "keep", settings)),
  },
  "lkh-two-opt": {
    description: "LKH with the edges of 2-opt optima as candidates, kept across restarts",
    capacity: (seconds) => Math.min(30_000, 500 * seconds + 1000),
    ...withSettings(LKH_TWO_OPT, (settings) => restartedLkh("two-opt", "keep", settings)),
  },
  "lkh-popmusic-fixed": {
    description: "LKH with POPMUSIC candidates, kept across restarts",
    capacity: (seconds) => 1000 * seconds + 1000,
    ...withSettings(LKH_POPMUSIC, (settings) => restartedLkh("popmusic", "keep", settings)),
  },
  "lkh-popmusic": {
    description: "LKH with POPMUSIC candidates, drawn anew at every restart",
    capacity: (seconds) => 1000 * seconds + 1000,
    ...withSettings(LKH_POPMUSIC, (settings) => restartedLkh("popmusic", "redraw", settings)),
  },
  hybrid: {
    description: "EAX and Lin–Kernighan searches that feed each other and recombine all restarts",
    capacity: (seconds) => Math.max(5000 + 1000 * seconds, Math.min(25_000, 5000 * seconds)),
    teamsUp: true,
    ...withSettings(HYBRID, hybrid),
  },
  directed: {
    description: "EAX on directed arcs, with a local search that can turn a stretch round: for asymmetric costs",
    capacity: (seconds) => Math.min(8000, 2000 + 500 * seconds),
    whyUnfit: whyNotDirected,
    ...withSettings(DIRECTED, directed),
  },
  regions: {
    description: "Sweeps over regions of a large instance, and then the hybrid",
    capacity: () => Number.POSITIVE_INFINITY,
    teamsUp: true,
    search: byRegions(planFor),
  },
  exact: {
    description: "Branch and cut, which proves a tour optimal",
    capacity: (seconds) => 1000 + 500 * seconds,
    proves: true,
    whyUnfit: whyNoProof,
    search: exact(({ kind }) => [
      restartedLkh("alpha", "keep", LKH_ALPHA),
      kind === "asymmetric" ? directed(DIRECTED) : hybrid(HYBRID),
    ]),
  },
};

/** A search by its name, with its settings where they differ from the usual. */
export interface SearchDefinition {
  search: string;
  settings?: Partial<HybridSettings> | Partial<LkhSettings> | Partial<DirectedSettings>;
}

export const searchOf = ({ search, settings }: SearchDefinition): Search =>
  (settings && BUILT_IN_SEARCHES[search].varied?.(settings)) ?? BUILT_IN_SEARCHES[search].search;
