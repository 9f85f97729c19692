import type { Certificate } from "../exact/certificate.js";
import type { CityId } from "../instances/instance.js";

export type Status = "target" | "optimal" | "converged" | "cutoff" | "interrupted";

/** One solver's turns on one thread. It is `stopped` by the cutoff, an interruption or a rival's success. */
export interface SolverRun {
  solver: string;
  seed: number;
  seconds: number;
  /** The work that it has done, with 1 about a second's worth. */
  effort: number;
  /** Of its best tour. Absent if it gave none. */
  length?: number;
  end: "target" | "optimal" | "converged" | "stopped" | "failed";
  error?: string;
}

export interface Solution<Id extends CityId = CityId> {
  name: string;
  dimension: number;
  /** What the instance was read as, in words. */
  read: string;
  /** What kind of route it is, in words. Absent for a plain round trip. */
  route?: string;
  /** Present for an open path, whose length has no way home. */
  path?: true;
  /** The solver that found the tour, or `none` if it is still the one that the search started from. */
  solver: string;
  /** In the instance's units. */
  length: number;
  /** Of the length, where the instance has one: km, m, mi, s, min or h. */
  unit?: string;
  /** The instance's ids, each once. */
  tour: Id[];
  /** The cities' names in the order of the tour, where they have any. */
  names?: string[];
  /** For segments, in the order of the tour: whether each is drawn from its second end to its first. */
  reversed?: boolean[];
  /** Present if no tour was found without a forbidden leg: the ids at the ends of each that this one has. */
  forbiddenLegs?: [Id, Id][];
  /** Present if it is proven that every tour has a forbidden leg. */
  infeasible?: true;
  /** `cutoff` also when the effort is spent. */
  status: Status;
  /** No tour is shorter. */
  lowerBound?: number;
  /** In its place where the length is maximized: no tour is longer. */
  upperBound?: number;
  /** How far the length is from the bound, as a share of it. */
  gap?: number;
  seconds: { features: number; selection: number; solve: number; total: number };
  /** The work of all runs, in the unit of the option `effort`. */
  effort: number;
  /** Of tspfolio. A seed's search path may differ from one version to the next. */
  version: string;
  /** The predicted seconds to the optimum, by solver, where a model chose. */
  predictions?: Record<string, number>;
  /** What was chosen and why, in a line. */
  choice: string;
  /** In the order of starting. */
  runs: SolverRun[];
  /** The proof, if it was asked for and has come in time. It is plain data, to be stored as JSON. */
  certificate?: Certificate;
}

/** What a certificate proves. */
export interface Verification<Id extends CityId = CityId>
  extends Pick<
    Solution<Id>,
    | "name"
    | "dimension"
    | "read"
    | "route"
    | "path"
    | "reversed"
    | "length"
    | "unit"
    | "tour"
    | "names"
    | "forbiddenLegs"
    | "infeasible"
    | "lowerBound"
    | "upperBound"
    | "gap"
  > {
  /** False only where the distances had to be rounded so coarsely that the proof shows no more than the bound. */
  optimal: boolean;
  /** Its size: the nodes of the branching tree, and the cuts. */
  proof: { nodes: number; cuts: number };
}

/** What a model chooses for a row of features. */
export interface SelectionByFeatures {
  name: string;
  solver: string;
  /** What was chosen and why, in a line. */
  choice: string;
  /** What the model does, in a sentence or two. */
  reason: string;
  /** The features that weighed most, each with its share of the splits on the instance's way through the trees. */
  influences: { feature: string; value: number | null; share: number }[];
  /** What the predictions are: "time to the optimum", or whatever else the model's training runs measured. */
  predicts: string;
  /** By solver, best first. Times are in seconds. */
  predictions: Record<string, number>;
  /** The features that lie outside their range in the training data, where predictions may be far off. */
  outsideTraining: { feature: string; value: number; range: [number, number] }[];
  /** What `solve` would run, in order. The last turn has no `seconds`: it takes what is left. */
  schedule: { solver: string; role: "presolver" | "choice" | "fallback"; seconds?: number }[];
  /** The reason, by solver. */
  ruledOut: Record<string, string>;
}

export interface Selection extends SelectionByFeatures {
  dimension: number;
  /** About how long `solve` runs without a target, until it converges or meets the cutoff. It is an estimate from the size. */
  expectedSeconds: number;
  seconds: { features: number; selection: number };
}
