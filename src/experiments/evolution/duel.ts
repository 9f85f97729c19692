import type { Instance } from "../../instances/instance.js";
import { par10 } from "../../models/scenario.js";

export interface RunRequest {
  solver: string;
  seed: number;
  cutoff: number;
  /** Without one, the solver stops when it has converged. */
  target?: number;
}

export type Runner = (instance: Instance, request: RunRequest) => Promise<{ length: number; seconds: number }>;

export interface DuelRules {
  easy: string;
  hard: string;
  /** The solver that finds the length for the other two to reach. */
  reference: string;
  runs: number;
  cutoff: number;
}

/** The shortest length known, and each solver's seconds to reach it; null for a run that failed. */
export interface Score {
  length: number;
  easy: (number | null)[];
  hard: (number | null)[];
}

/** Reference runs, in cutoffs: a short one for every mutant, and a long one before a mutant is accepted. */
const SCREENING = 0.3;
const CONFIRMING = 3;
/** The share of the ratio to beat that a mutant must show after its first pair of runs. It grows to 1 by the last. */
const FIRST_HURDLE = 0.7;

export const penalisedMean = (runs: Score["easy"], cutoff: number): number =>
  par10(
    runs.map((seconds) => seconds ?? Number.POSITIVE_INFINITY),
    cutoff,
  );

/** How many times slower the hard solver is than the easy one, by PAR10. */
export const ratioOf = ({ easy, hard }: Score, cutoff: number): number =>
  penalisedMean(hard, cutoff) / penalisedMean(easy, cutoff);

/** Races the two solvers on one instance. Each pair of runs takes a new seed. */
export function createDuel(instance: Instance, rules: DuelRules, run: Runner, nextSeed: () => number) {
  const { cutoff, runs } = rules;
  const total = (times: Score["easy"]) => (times.length === 0 ? 0 : times.length * penalisedMean(times, cutoff));
  const unplayed = (length: number): Score => ({ length, easy: [], hard: [] });

  async function referenceLength(cutoffs: number): Promise<number> {
    return (await run(instance, { solver: rules.reference, seed: nextSeed(), cutoff: cutoffs * cutoff })).length;
  }

  /**
   * Adds a pair of runs, or gives nothing if the ratio falls below `hurdle`. The hard solver goes first, because its
   * time says how long the easy one may take. A shorter tour voids all runs so far, which stopped too early.
   */
  async function playPair(score: Score, hurdle: number): Promise<Score | undefined> {
    const seed = nextSeed();
    const target = score.length;
    const next = { ...score };
    for (const side of ["hard", "easy"] as const) {
      const allowed = side === "hard" ? cutoff : Math.min(cutoff, total(next.hard) / hurdle - total(next.easy));
      if (allowed <= 0) return undefined;
      const { length, seconds } = await run(instance, { solver: rules[side], seed, cutoff: allowed, target });
      if (length < target) return unplayed(length);
      next[side] = [...next[side], length === target && seconds <= cutoff ? seconds : null];
    }
    return ratioOf(next, cutoff) >= hurdle ? next : undefined;
  }

  async function race(from: Score, pairs: number, toBeat: number): Promise<Score | undefined> {
    let score: Score | undefined = from;
    while (score && score.easy.length < (score.length < from.length ? runs : pairs)) {
      const progress = runs > 1 ? score.easy.length / (runs - 1) : 1;
      score = await playPair(score, toBeat * (FIRST_HURDLE + (1 - FIRST_HURDLE) * progress));
    }
    return score;
  }

  return {
    /** The instance's score, or nothing as soon as it looks unlikely to reach the ratio `toBeat`. */
    async challenge(toBeat: number): Promise<Score | undefined> {
      const score = await race(unplayed(await referenceLength(SCREENING)), runs, toBeat);
      if (!score) return undefined;
      const length = await referenceLength(CONFIRMING);
      return length < score.length ? race(unplayed(length), runs, toBeat) : score;
    },

    /** The score with one more pair of runs. */
    replay: async (score: Score): Promise<Score> => (await race(score, score.easy.length + 1, 0)) ?? score,
  };
}
