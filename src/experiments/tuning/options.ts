import type { Portfolio, Programs } from "../../choosing/portfolio.js";
import type { Signal } from "../../core/signal.js";
import type { ReadOptions } from "../../formats/options.js";

export interface TuneOptions extends Programs {
  /** The portfolio file to write. Its model and the folder of the work go beside it, and the same call resumes. */
  out: string;
  /** The seconds for everything. A call with a larger budget goes on from where a smaller one ended. */
  budget?: number;
  /** In place of `budget`: the effort of all jobs together. The cutoff and all times are then in effort too. */
  effort?: number;
  /** The members to start from. By default those that are built in. */
  portfolio?: string | Portfolio;
  /** Only these of them are raced and tuned. */
  solvers?: string[];
  /** The most members to look for. 4 by default. */
  members?: number;
  /** The seconds for each run. By default a 300th of the budget of all jobs. */
  cutoff?: number;
  /** A file of known optimal lengths. The other instances get a best-known length first. */
  optima?: string;
  /** A run succeeds within this many percent of the best length. 0 by default. */
  gap?: number;
  seed?: number;
  /** Runs at a time. By default one for each core. */
  jobs?: number;
  read?: ReadOptions;
  /** Interrupts the tuning, which then rejects. */
  signal?: Signal;
  onProgress?: (progress: TuneProgress) => void;
  onWarning?: (message: string) => void;
}

export interface TuneProgress {
  /** Finding the lengths to reach, racing, measuring the winners anew, or testing on the instances set aside. */
  phase: "targets" | "racing" | "measuring" | "testing";
  /** While racing: which member is being looked for, from 1. */
  member?: number;
  spent: number;
  budget: number;
  /** The settings tried so far. */
  candidates: number;
}

/** Of the runs on the instances that were set aside. */
export interface TuneScore {
  runs: number;
  solved: number;
  par10: number;
  /** Of each instance's PAR10 plus 0.1 s, which stands for the start of a command. */
  geometricMean: number;
}

export interface TuneBaseline extends TuneScore {
  /** The tuned portfolio's geometric mean over this one. */
  ratio: number;
  /** The central 95% over resamples of the instances, if there are enough of them. */
  interval?: [low: number, high: number];
}

export interface TuneResult {
  /** The files that were written, and the folder of the work. */
  portfolio: string;
  model: string;
  folder: string;
  /** What the cutoff, the amount spent and all times are counted in. */
  measure: "seconds" | "effort";
  cutoff: number;
  spent: number;
  runs: number;
  candidates: number;
  /** How many were tuned on, were set aside, and did not fit the budget. */
  instances: { training: number; aside: number; unused: number };
  /** The winners, in the order in which they were found. One that is not new was among those given. */
  members: { id: string; isNew: boolean }[];
  /** How the model chooses among them. */
  selector: string;
  /** `solve` with the tuned portfolio, against `solve` with the given one, and against the best given member. */
  aside: { tuned: TuneScore; untuned: TuneBaseline; bestGiven: TuneBaseline & { id: string } };
}
