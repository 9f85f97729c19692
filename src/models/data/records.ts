// Runs and features as their readers give them, before they are joined into a scenario.
import type { Place } from "../../core/errors.js";
import type { Goal, ScenarioInstance } from "../scenario.js";
import type { CampaignRow } from "./campaign-rows.js";

export const LABELS = ["group", "family", "fold", "digest"] as const;
export type Labels = Pick<ScenarioInstance, (typeof LABELS)[number]>;

/** A `timeout` might have succeeded with a longer cutoff, and a run that has `failed` would not. */
export type RunEnd = "solved" | "timeout" | "failed" | "ruled-out" | "censored";

export interface RunRecord {
  instance: string;
  solver: string;
  /** A seed or a repetition's number, where the data gives one. */
  repetition?: string;
  end: RunEnd;
  /** The time or the quality of a solved run, the cutoff of a timeout, and where a censored run was stopped. */
  value: number;
  /** For the run of a selector, the digest of its model. */
  model?: string;
  /** All that a campaign knows of the run, by which it can be scored again. */
  row?: CampaignRow;
  place: Place;
}

export interface RecordedRuns {
  file: string;
  records: RunRecord[];
  /** The longest that any run had. */
  cutoff: number;
  goal?: Goal;
  /** Instances and solvers in the order that they should have. */
  instances?: string[];
  solvers?: string[];
  /** Whether repetitions are seeds, so that another table with the same seed holds the same run. */
  hasSeeds?: boolean;
  hasOnlyMeans?: boolean;
  labels?: Map<string, Labels>;
  notes?: string[];
}

export interface RecordedFeatures {
  file: string;
  features: { name: string; group: string }[];
  groups: { name: string; requires: string[] }[];
  /** By instance: a value for each feature (NaN if missing) and a cost for each group. */
  rows: Map<string, { values: number[]; seconds: number[]; labels?: Labels }>;
  notes?: string[];
}

/** A table of runs, with the features that belong to it alone, as in a folder. */
export interface Recording {
  name: string;
  runs: RecordedRuns;
  features?: RecordedFeatures;
}

export function instanceNames({ instances = [], records }: Pick<RecordedRuns, "instances" | "records">): string[] {
  return [...new Set([...instances, ...records.map(({ instance }) => instance)])];
}
