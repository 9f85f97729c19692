import type { Command } from "commander";
import { checkOutputs, writeAtomically } from "../core/text/write.js";
import {
  addDataOptions,
  addTrainingOptions,
  type DataFlags,
  readData,
  type TrainingFlags,
  tablesOf,
  trainingOptions,
} from "./data-options.js";
import { alignColumns, print, printJson, warn } from "./output.js";
import { numberWhere } from "./parsers.js";
import { progressBar } from "./progress.js";

interface Flags extends DataFlags, TrainingFlags {
  model?: string;
  folds?: number;
  report?: string;
  json?: boolean;
}

const foldCount = numberWhere((value) => Number.isSafeInteger(value) && value >= 2, "a whole number from 2 up");

async function run(folder: string[], flags: Flags): Promise<void> {
  const { evaluate } = await import("../experiments/evaluation/workflow.js");
  const { scoreTable, solverTable } = await import("../experiments/evaluation/verdict.js");
  const { model, folds, report } = flags;
  checkOutputs([report], [...tablesOf(flags), model]);
  const data = await readData({ ...flags, folder });
  const bar = progressBar("folds");
  const evaluation = await evaluate(data, { ...trainingOptions(flags), model, folds, onFold: bar.update }).finally(
    bar.finish,
  );
  const { scores, verdict, method, notes } = evaluation;
  for (const message of notes.slice(data.notes.length)) warn(message);
  const tables = [scoreTable(scores), solverTable(scores)].map((rows) => alignColumns(rows, [1, 2, 3, 4, 5, 6]));
  if (flags.json) printJson({ ...scores, verdict, notes });
  else print([`${verdict.headline}\n${verdict.detail}`, ...tables, method].join("\n\n"));
  if (report) writeAtomically(report, (await import("../report/evaluation-report.js")).evaluationReport(evaluation));
}

export function register(program: Command): void {
  const command = program
    .command("evaluate")
    .description("compare the portfolio with the single best solver")
    .option("--model <file>", "score this model, in place of cross-validating")
    .option("--folds <count>", "draw this many folds, in place of the data's own or ten", foldCount)
    .option("--report <out.html>", "write a page with the verdict and charts")
    .option("--json", "print one JSON value");
  addTrainingOptions(addDataOptions(command)).action(run);
}
