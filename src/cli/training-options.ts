import type { Command } from "commander";
import type { Narrowing, TrainOptions } from "../experiments/evaluation/options.js";
import { OBJECTIVES } from "../models/model.js";
import { SHIPPED_NAMES } from "../models/shipped.js";
import { oneOf, positiveInteger, positiveNumber, wholeNumber } from "./parsers.js";

export interface TrainingFlags
  extends Omit<TrainOptions, "maxBytes" | "selector" | "narrowing" | "onWarning">,
    Narrowing {
  maxSize?: number;
}

/** The flags that `train` and `evaluate` share. */
export function addTrainingOptions(command: Command): Command {
  return command
    .option("--extend <name>", `add the runs behind a shipped model: ${SHIPPED_NAMES.join(", ")}`, oneOf(SHIPPED_NAMES))
    .option("--objective <mean>", "what to lower: par10, or geometric for the typical instance", oneOf(OBJECTIVES))
    .option("--max-solvers <count>", "keep only the solvers that add most, one by one", positiveInteger)
    .option("--jobs <count>", "threads to use; by default one for each core", positiveInteger)
    .option("--trees <count>", "trees in a forest", positiveInteger, 100)
    .option("--max-size <megabytes>", "keep the model file below this size", positiveNumber)
    .option("--seed <number>", "random seed", wholeNumber, 1);
}

export function trainingOptions(flags: TrainingFlags): TrainOptions {
  const { extend, trees, seed, maxSize, objective, maxSolvers, jobs, solvers, featureGroups, withoutFeatureGroups } =
    flags;
  const narrowing = { solvers, featureGroups, withoutFeatureGroups };
  return { extend, narrowing, trees, seed, objective, maxSolvers, jobs, maxBytes: maxSize && maxSize * 1e6 };
}
