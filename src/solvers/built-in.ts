import type { Search } from "./search.js";

export interface BuiltInSearch {
  description: string;
  /** The most nodes on which the search gets past its set-up in this many seconds. */
  capacity(seconds: number): number;
  teamsUp?: boolean;
  load(): Promise<Search>;
}

const lkh = () => import("./lkh/variants.js");

export const BUILT_IN_SEARCHES: Record<string, BuiltInSearch> = {
  "lkh-alpha": {
    description: "LKH with α-nearness candidates, kept across restarts",
    capacity: (seconds) => Math.min(30_000, 1500 * seconds + 1000),
    load: async () => (await lkh()).lkhAlpha,
  },
  "lkh-two-opt": {
    description: "LKH with the edges of 2-opt optima as candidates, kept across restarts",
    capacity: (seconds) => Math.min(30_000, 500 * seconds + 1000),
    load: async () => (await lkh()).lkhTwoOpt,
  },
  "lkh-popmusic-fixed": {
    description: "LKH with POPMUSIC candidates, kept across restarts",
    capacity: (seconds) => 1000 * seconds + 1000,
    load: async () => (await lkh()).lkhPopmusicFixed,
  },
  "lkh-popmusic": {
    description: "LKH with POPMUSIC candidates, drawn anew at every restart",
    capacity: (seconds) => 1000 * seconds + 1000,
    load: async () => (await lkh()).lkhPopmusic,
  },
  hybrid: {
    description: "EAX and Lin–Kernighan searches that feed each other and recombine all restarts",
    capacity: () => Number.POSITIVE_INFINITY,
    teamsUp: true,
    load: async () => (await import("./hybrid/hybrid.js")).hybrid,
  },
};
