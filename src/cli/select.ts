import { existsSync, statSync } from "node:fs";
import type { Command } from "commander";
import { type Cell, formatCsv } from "../core/text/rows.js";
import { checkOutputs, writeAtomically } from "../core/text/write.js";
import { describeExcursions } from "../models/familiarity.js";
import { listSome } from "../models/model.js";
import { describeSchedule } from "../models/schedule.js";
import { formatPercent, formatSeconds, toDigits } from "../models/statistics.js";
import type { SelectionByFeatures } from "../running/solution.js";
import { addInputOptions, INSTANCE_ARGUMENT, type InputFlags, readOptions } from "./input-options.js";
import { alignColumns, note, print, printJson, warn } from "./output.js";
import { repeated } from "./parsers.js";
import { addSelectionOptions, type SelectionFlags } from "./portfolio-options.js";
import { progressBar } from "./progress.js";

interface Flags extends InputFlags, SelectionFlags {
  features?: string;
  instances?: string[];
  csv?: string;
  json?: boolean;
}

const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

const scheduleOf = ({ schedule }: SelectionByFeatures): string =>
  describeSchedule(schedule.map((slot) => ({ seconds: Number.POSITIVE_INFINITY, ...slot })));

const formatterOf = ({ predicts }: SelectionByFeatures): ((value: number) => string) =>
  /^(time|effort) to /.test(predicts) ? formatSeconds : (value) => String(toDigits(value, 4));

function describeOne(selection: SelectionByFeatures): string {
  const rows = [
    ...Object.entries(selection.predictions).map(([id, value]) => [id, formatterOf(selection)(value)]),
    ...Object.entries(selection.ruledOut).map(([id, reason]) => [id, `ruled out: ${reason}`]),
  ];
  const influences = selection.influences.map(({ feature, value, share }) => [
    feature,
    String(value ?? "missing"),
    formatPercent(share),
  ]);
  return [
    alignColumns([
      ["choice", selection.choice],
      ["schedule", scheduleOf(selection)],
    ]),
    alignColumns([["solver", `predicted ${selection.predicts}`], ...rows]),
    ...(influences.length > 0 ? [alignColumns([["feature", "value", "weight"], ...influences], [1, 2])] : []),
    selection.reason,
  ].join("\n\n");
}

function describeMany(selections: SelectionByFeatures[]): string {
  const rows = selections.map((selection) => {
    const { name, solver, predictions, schedule } = selection;
    return [
      name,
      solver,
      solver in predictions ? formatterOf(selection)(predictions[solver]) : "–",
      [...new Set(schedule.map((turn) => turn.solver))].join(", "),
    ];
  });
  const predicted = [...new Set(selections.map(({ predicts }) => predicts))];
  const meaning = `Predicted is the ${predicted.join(", or the ")}${predicted.length > 1 ? ", by the instance's size" : ""}.`;
  return [
    alignColumns([["instance", "choice", "predicted", "solvers that get turns"], ...rows], [2]),
    `${meaning} ${selections[0].reason}`,
  ].join("\n\n");
}

function tableOf(selections: SelectionByFeatures[]): Cell[][] {
  const solvers = [...new Set(selections.flatMap(({ predictions }) => Object.keys(predictions)))].sort();
  const rows = selections.map((selection) => {
    const { name, solver, predicts, predictions, outsideTraining } = selection;
    const outside = outsideTraining.map(({ feature }) => feature).join(" ");
    return [name, solver, scheduleOf(selection), predicts, outside, ...solvers.map((id) => predictions[id])];
  });
  return [
    ["instance", "solver", "schedule", "predicts", "outside_training", ...solvers.map((id) => `predicted.${id}`)],
    ...rows,
  ];
}

function warnOfExcursions(selections: SelectionByFeatures[]): void {
  const outside = selections.filter(({ outsideTraining }) => outsideTraining.length > 0);
  if (outside.length === 0) return;
  const [{ name, outsideTraining }] = outside;
  const names = listSome(outside.map((selection) => selection.name));
  const who =
    outside.length > 1 ? `${outside.length} of ${selections.length} instances (${names}) lie` : `${name} lies`;
  const where = outside.length > 1 ? `in ${name}, ` : "";
  warn(
    `${who} outside the model's training data, so the predictions may be far off: ${where}${describeExcursions(outsideTraining)}`,
  );
}

async function run(given: string[], flags: Flags): Promise<void> {
  const { cutoff, model, portfolio, eaxBin, lkhBin, features, instances = [], csv } = flags;
  const [paths, read] = [[...given, ...instances], readOptions(flags)];
  const options = { cutoff, model, portfolio, eaxBin, lkhBin, onWarning: warn };
  checkOutputs([csv], [...paths, features, model, portfolio]);
  const isOne = paths.length === 1 && !isFolder(paths[0]);
  let selections: SelectionByFeatures[];
  if (isOne && features === undefined) {
    const { readInstance } = await import("../formats/instance-file.js");
    const { select } = await import("../running/node-host.js");
    selections = [await select(await readInstance(paths[0], read), options)];
  } else {
    const { selectAll } = await import("../experiments/select-all.js");
    const bar = progressBar("instances");
    selections = await selectAll(paths, { ...options, features, read, besides: [csv], onProgress: bar.update }).finally(
      bar.finish,
    );
  }
  warnOfExcursions(selections);
  if (csv) writeAtomically(csv, formatCsv(tableOf(selections)));
  if (flags.json) printJson(isOne ? selections[0] : { instances: selections });
  else if (csv) note(`wrote ${selections.length} ${selections.length === 1 ? "choice" : "choices"} to ${csv}`);
  else print(isOne ? describeOne(selections[0]) : describeMany(selections));
}

export function register(program: Command): void {
  const command = program
    .command("select")
    .description("predict each solver's time, and say what solve would run")
    .argument("[paths...]", `${INSTANCE_ARGUMENT}; folders of such files; or a bench folder or an ASlib folder`)
    .option("--features <csv>", "a row of features for each instance, in place of instance files or beside them")
    .option("--instances <folder>", "the same as giving it as a path", repeated)
    .option("--csv <out.csv>", "write a row for each instance")
    .option("--json", "print one JSON value");
  addInputOptions(addSelectionOptions(command)).action(run);
}
