import type { Command } from "commander";
import type { DataSource } from "../experiments/evaluation/load-data.js";
import type { LoadedScenario } from "../models/data/assemble.js";
import { AXES } from "../models/data/campaign-rows.js";
import { TIME_KINDS } from "../models/data/csv-runs.js";
import { GOALS } from "../models/data/rescore.js";
import { addTextOptions } from "./input-options.js";
import { warn } from "./output.js";
import { nameList, nonNegativeNumber, oneOf, positiveNumber, repeated } from "./parsers.js";
import { progressBar } from "./progress.js";

export type DataFlags = Omit<DataSource, "folder">;

/** The tables that a command reads, which its outputs must not replace. */
export const tablesOf = ({ runs = [], features = [] }: Pick<DataSource, "runs" | "features">): string[] =>
  [runs, features].flat();

export function addDataOptions(command: Command): Command {
  command
    .argument("[data...]", "bench folders or ASlib folders")
    .option("--runs <csv>", "a table of runs, long or wide; repeatable", repeated)
    .option("--features <csv>", "a table of the instances' features; repeatable", repeated)
    .option("--instances <folder>", "compute the features from these instance files; repeatable", repeated)
    .option("--cutoff <seconds>", "the runs' cutoff, or a shorter one than they record", positiveNumber)
    .option(
      "--gap <percent>",
      "score the runs again, with success within this much of the best length",
      nonNegativeNumber,
    )
    .option("--goal <what>", "target: the time to it (default); length: the shortest tour at the cutoff", oneOf(GOALS))
    .option("--by <measure>", "seconds or effort, in place of what the campaign counted", oneOf(AXES))
    .option("--times <kind>", "whether --runs holds raw times or par10 means", oneOf(TIME_KINDS))
    .option("--solvers <ids>", "only these solvers", nameList)
    .option("--feature-groups <names>", "only these feature groups", nameList)
    .option("--without-feature-groups <names>", "leave these feature groups out", nameList);
  return addTextOptions(command);
}

/** Reads the data with a progress bar for its features, and warns of whatever the reader noted. */
export async function readData(source: DataSource): Promise<LoadedScenario> {
  const { loadData } = await import("../experiments/evaluation/load-data.js");
  const bar = progressBar("features");
  const loaded = await loadData({ ...source, onWarning: warn, onProgress: bar.update }).finally(bar.finish);
  for (const message of loaded.notes) warn(message);
  return loaded;
}
