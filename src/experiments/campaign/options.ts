import type { Portfolio, Programs } from "../../choosing/portfolio.js";
import type { Signal } from "../../core/signal.js";
import type { ReadOptions } from "../../formats/options.js";

/** Where the folder holds a campaign already, an option that is left out stays as it was. */
export interface CampaignOptions extends Programs {
  /** A file of known optimal lengths. The other instances get a best-known length first. */
  optima?: string;
  /** By default all of the portfolio. `auto` is the selector of a plain solve. */
  solvers?: string[];
  /** Selectors to time beside the solvers: the files of models, or the names of shipped ones. */
  models?: string[];
  /** Solvers whose runs are to be replaced, because they have changed. */
  redo?: string[];
  portfolio?: string | Portfolio;
  /** Seeds for each solver on each instance. 3 by default. */
  runs?: number;
  /** The seconds for each run. 60 by default. */
  cutoff?: number;
  /** In place of the cutoff, the effort for each run. Runs are then measured by effort, which the machine does not affect. */
  effort?: number;
  /** Stops a run at this many times the least time on its instance. `false` lifts a campaign's cap. */
  cap?: number | false;
  /** The first seed. */
  seed?: number;
  /** The most seconds, or effort, for finding a best-known length. By default twice the cutoff, or under a cap the cutoff. */
  referenceCutoff?: number;
  /** A run succeeds within this many percent of the best length. 0 by default. */
  gap?: number;
  read?: ReadOptions;
  onWarning?: (message: string) => void;
}

export interface SlurmOptions {
  partition?: string;
  account?: string;
  /** The time limit of each array task, as sbatch takes it. */
  time?: string;
  /** Further words for sbatch, such as `--mem=4G`. */
  sbatch?: string[];
  /** Pieces of work in each array task. By default one, or as many as keep the tasks to 5,000. */
  perTask?: number;
  /** How often work that a task left undone is submitted again. 1 by default. */
  retries?: number;
  /** Whether to stay until the jobs have ended. On by default. */
  wait?: boolean;
}

export interface BenchProgress {
  phase: "instances" | "features" | "targets" | "runs";
  done: number;
  total: number;
}

export interface BenchOptions extends CampaignOptions {
  /** The folder for the results. A later call adds what is missing there. */
  out: string;
  /** Runs at a time on this machine. By default one for each core. */
  jobs?: number;
  /** Run as Slurm job arrays instead. */
  slurm?: SlurmOptions;
  signal?: Signal;
  onProgress?: (progress: BenchProgress) => void;
}

export interface BenchResult {
  folder: string;
  instances: number;
  /** How many of their targets the campaign has proven to be optimal. */
  proven: number;
  /** The runs that are finished, of those planned. */
  runs: number;
  planned: number;
  /** How many of them were made during this call. */
  made: number;
  complete: boolean;
  /** The unit of PAR10. */
  measure: "seconds" | "effort";
  /** Over the finished runs. PAR10 is not known where some of them were capped. */
  solvers: { solver: string; runs: number; solved: number; capped: number; par10: number | null }[];
}
