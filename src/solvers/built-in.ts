import type { Problem } from "../instances/problem.js";
import { directed, whyNotDirected } from "./eax/directed.js";
import { exact, whyNoProof } from "./exact.js";
import { hybrid } from "./hybrid/hybrid.js";
import { HYBRID, type HybridSettings } from "./hybrid/settings.js";
import { planFor } from "./large/plan.js";
import { byRegions } from "./large/regions.js";
import { lkhAlpha, lkhPopmusic, lkhPopmusicFixed, lkhTwoOpt } from "./lkh/variants.js";
import type { Search } from "./search/search.js";

export interface BuiltInSearch {
  description: string;
  /** The most nodes on which the search gets past its set-up in this many seconds. */
  capacity(seconds: number): number;
  teamsUp?: boolean;
  proves?: boolean;
  whyUnfit?(problem: Problem): string | undefined;
  search: Search;
}

export const BUILT_IN_SEARCHES: Record<string, BuiltInSearch> = {
  "lkh-alpha": {
    description: "LKH with α-nearness candidates, kept across restarts",
    capacity: (seconds) => Math.min(30_000, 1500 * seconds + 1000),
    search: lkhAlpha,
  },
  "lkh-two-opt": {
    description: "LKH with the edges of 2-opt optima as candidates, kept across restarts",
    capacity: (seconds) => Math.min(30_000, 500 * seconds + 1000),
    search: lkhTwoOpt,
  },
  "lkh-popmusic-fixed": {
    description: "LKH with POPMUSIC candidates, kept across restarts",
    capacity: (seconds) => 1000 * seconds + 1000,
    search: lkhPopmusicFixed,
  },
  "lkh-popmusic": {
    description: "LKH with POPMUSIC candidates, drawn anew at every restart",
    capacity: (seconds) => 1000 * seconds + 1000,
    search: lkhPopmusic,
  },
  hybrid: {
    description: "EAX and Lin–Kernighan searches that feed each other and recombine all restarts",
    capacity: (seconds) => Math.max(5000 + 1000 * seconds, Math.min(25_000, 5000 * seconds)),
    teamsUp: true,
    search: hybrid(HYBRID),
  },
  directed: {
    description: "EAX on directed arcs, with a local search that can turn a stretch round: for asymmetric costs",
    capacity: (seconds) => Math.min(8000, 2000 + 500 * seconds),
    whyUnfit: whyNotDirected,
    search: directed,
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
    search: exact((problem, control) => (problem.kind === "asymmetric" ? directed : hybrid(HYBRID))(problem, control)),
  },
};

/** A search by its name, with the hybrid's settings where they differ from the usual. */
export interface SearchDefinition {
  search: string;
  settings?: Partial<HybridSettings>;
}

export const searchOf = ({ search, settings }: SearchDefinition): Search =>
  settings ? hybrid({ ...HYBRID, ...settings }) : BUILT_IN_SEARCHES[search].search;
