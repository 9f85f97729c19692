import type { Command } from "commander";
import { formatCsv } from "../core/text/rows.js";
import { checkOutputs, writeAtomically } from "../core/text/write.js";
import type { Evaluation } from "../experiments/evaluation/evaluate.js";
import type { Folds } from "../experiments/evaluation/folds.js";
import { SELECTOR_KINDS, type SelectorKind } from "../models/model.js";
import { addDataOptions, type DataFlags, readData, tablesOf } from "./data-options.js";
import { alignColumns, print, printJson, warn } from "./output.js";
import { nameList, numberWhere, oneOf, repeated } from "./parsers.js";
import { progressBar } from "./progress.js";
import { addTrainingOptions, type TrainingFlags, trainingOptions } from "./training-options.js";

interface Flags extends DataFlags, TrainingFlags {
  selector?: SelectorKind[];
  model?: string[];
  choices?: string[];
  folds?: Folds;
  report?: string;
  csv?: string;
  json?: boolean;
}

const foldCount = numberWhere(
  (value) => Number.isSafeInteger(value) && value >= 2,
  "a whole number from 2 up, or group",
);
const parseFolds = (text: string): Folds => (text === "group" ? text : foldCount(text));
const addSelectors = (text: string, earlier: SelectorKind[] = []) => [
  ...earlier,
  ...nameList(text).map(oneOf(SELECTOR_KINDS)),
];

async function describe(evaluation: Evaluation): Promise<string> {
  const { scoreTable, comparisonTable, realRunTable, solverTable } = await import(
    "../experiments/evaluation/tables.js"
  );
  const { verdict, scores, method } = evaluation;
  const tables = [scoreTable, comparisonTable, realRunTable, solverTable].flatMap((tabulate) => {
    // Names that share their figures each get a line, to keep the table narrow.
    const rows = tabulate(evaluation)?.flatMap(([names, ...figures]) =>
      names.split(" = ").map((name, at) => (at === 0 ? [name, ...figures] : [`  = ${name}`])),
    );
    return rows ? [alignColumns(rows, [...rows[0].keys()].slice(1))] : [];
  });
  const rule = scores.rule ? [`The rule, as learnt from all instances:\n${scores.rule.text.replace(/^/gm, "  ")}`] : [];
  return [`${verdict.headline}\n${verdict.detail}`, ...tables, ...rule, method].join("\n\n");
}

async function run(folder: string[], flags: Flags): Promise<void> {
  const { evaluate } = await import("../experiments/evaluation/workflow.js");
  const { instanceTable } = await import("../experiments/evaluation/tables.js");
  const { selector, model = [], choices = [], folds, report, csv, decimal, encoding } = flags;
  checkOutputs([report, csv], [...tablesOf(flags), ...model, ...choices]);
  const data = await readData({ ...flags, folder });
  const bar = progressBar("folds");
  const options = { ...trainingOptions(flags), selector, model, choices, folds, decimal, encoding, onFold: bar.update };
  const evaluation = await evaluate(data, options).finally(bar.finish);
  const { scores, verdict, notes } = evaluation;
  for (const message of notes.slice(data.notes.length)) warn(message);
  if (flags.json) printJson({ ...scores, verdict, notes });
  else print(await describe(evaluation));
  if (csv) writeAtomically(csv, formatCsv(instanceTable(evaluation)));
  if (report) writeAtomically(report, (await import("../report/evaluation-report.js")).evaluationReport(evaluation));
}

export function register(program: Command): void {
  const command = program
    .command("evaluate")
    .description("compare the portfolio with the single best solver")
    .option("--selector <kinds>", `one or more of ${SELECTOR_KINDS.join(", ")} (default: auto)`, addSelectors)
    .option("--model <name>", "score this file, or a shipped model, in place of cross-validating; repeatable", repeated)
    .option("--choices <csv>", "also score another tool's choices; repeatable", repeated)
    .option(
      "--folds <count>",
      "draw this many folds, in place of the data's own or ten; group leaves whole groups out",
      parseFolds,
    )
    .option("--report <out.html>", "write a page with the verdict and charts")
    .option("--csv <out.csv>", "write a row for each instance")
    .option("--json", "print one JSON value");
  addTrainingOptions(addDataOptions(command)).action(run);
}
