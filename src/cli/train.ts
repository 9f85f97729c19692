import type { Command } from "commander";
import { checkOutputs } from "../core/text/write.js";
import {
  addDataOptions,
  addTrainingOptions,
  type DataFlags,
  readData,
  type TrainingFlags,
  tablesOf,
  trainingOptions,
} from "./data-options.js";
import { print, printJson, showStatus } from "./output.js";

async function run(
  folder: string[],
  flags: DataFlags & TrainingFlags & { out: string; json?: boolean },
): Promise<void> {
  const { train } = await import("../experiments/evaluation/workflow.js");
  const { saveModel } = await import("../models/model-file.js");
  checkOutputs([flags.out], tablesOf(flags));
  const data = await readData({ ...flags, folder });
  showStatus(`training on ${data.scenario.instances.length} instances`);
  const model = await train(data, trainingOptions(flags));
  saveModel(flags.out, model);
  const { summary, trainedOn, cutoff, solvers, featureGroups, selector } = model;
  if (!flags.json) return print(`${summary}\nThe model is in ${flags.out}.`);
  printJson({
    model: flags.out,
    selector: selector.kind,
    summary,
    trainedOn,
    cutoff,
    solvers,
    featureGroups,
    notes: data.notes,
  });
}

export function register(program: Command): void {
  const command = program
    .command("train")
    .description("train a selector on recorded runs")
    .requiredOption("--out <model>", "where to write the model")
    .option("--json", "print one JSON value");
  addTrainingOptions(addDataOptions(command)).action(run);
}
