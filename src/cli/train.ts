import type { Command } from "commander";
import { checkOutputs } from "../core/text/write.js";
import { SELECTOR_KINDS, type SelectorKind } from "../models/model.js";
import { addDataOptions, type DataFlags, readData, tablesOf } from "./data-options.js";
import { print, printJson, showStatus, warn } from "./output.js";
import { oneOf } from "./parsers.js";
import { addTrainingOptions, type TrainingFlags, trainingOptions } from "./training-options.js";

/** With none of these, `--extend` rebuilds its model. */
const DATA_FLAGS = ["runs", "features", "instances", "cutoff", "gap", "goal", "by", "times"] as const;

async function run(
  folder: string[],
  flags: DataFlags & TrainingFlags & { out: string; selector?: SelectorKind; json?: boolean },
): Promise<void> {
  const { train } = await import("../experiments/evaluation/workflow.js");
  const { saveModel } = await import("../models/model-file.js");
  checkOutputs([flags.out], tablesOf(flags));
  const hasData = folder.length > 0 || DATA_FLAGS.some((flag) => flags[flag] !== undefined);
  const data = hasData || !flags.extend ? await readData({ ...flags, folder }) : undefined;
  const notes = [...(data?.notes ?? [])];
  const onWarning = (message: string) => {
    notes.push(message);
    warn(message);
  };
  showStatus(data && !flags.extend ? `training on ${data.scenario.instances.length} instances` : "training");
  const model = await train(data, { ...trainingOptions(flags), selector: flags.selector, onWarning });
  saveModel(flags.out, model);
  const { summary, trainedOn, cutoff, solvers, featureGroups, selector } = model;
  if (!flags.json) return print(`${summary}\nThe model is in ${flags.out}.`);
  printJson({
    model: flags.out,
    selector: selector.kind,
    summary,
    trainedOn: { ...trainedOn, digests: undefined },
    cutoff,
    solvers,
    featureGroups,
    notes,
  });
}

export function register(program: Command): void {
  const command = program
    .command("train")
    .description("train a selector on recorded runs")
    .requiredOption("--out <model>", "where to write the model")
    .option("--selector <kind>", `${SELECTOR_KINDS.join(", ")} (default: auto)`, oneOf(SELECTOR_KINDS))
    .option("--json", "print one JSON value");
  addTrainingOptions(addDataOptions(command)).action(run);
}
