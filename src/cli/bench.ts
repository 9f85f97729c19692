import type { Command } from "commander";
import { InputError } from "../core/errors.js";
import type { BenchProgress, BenchResult, CampaignOptions, SlurmOptions } from "../experiments/campaign/options.js";
import { formatSeconds, toDigits } from "../models/statistics.js";
import { addInputOptions, type InputFlags, readOptions } from "./input-options.js";
import { interruptible } from "./interrupt.js";
import { alignColumns, clearStatus, note, print, printJson, warn } from "./output.js";
import {
  nameList,
  nonNegativeNumber,
  numberWhere,
  positiveInteger,
  positiveNumber,
  repeated,
  wholeNumber,
} from "./parsers.js";
import { addPortfolioOptions } from "./portfolio-options.js";
import { type ProgressBar, progressBar } from "./progress.js";

type Flags = CampaignOptions &
  InputFlags &
  SlurmOptions & { out: string; model?: string[]; jobs?: number; slurm?: boolean; json?: boolean };

const factor = numberWhere((value) => value >= 1, "a number from 1 up");

function tableOf({ solvers, measure }: BenchResult): string {
  const isCapped = solvers.some(({ capped }) => capped > 0);
  const format = (par10: number) => (measure === "effort" ? String(toDigits(par10, 3)) : formatSeconds(par10));
  const header = [
    "solver",
    "solved",
    ...(isCapped ? ["capped"] : []),
    measure === "effort" ? "PAR10 of effort" : "PAR10",
  ];
  const rows = solvers.map(({ solver, runs, solved, capped, par10 }) => [
    ...[solver, `${solved}/${runs}`, ...(isCapped ? [String(capped)] : [])],
    par10 === null ? "–" : format(par10),
  ]);
  return alignColumns([header, ...rows], [1, 2, 3]);
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const { bench } = await import("../experiments/campaign/bench.js");
  const { partition, account, time, sbatch, perTask, retries, wait } = flags;
  const slurm = { partition, account, time, sbatch, perTask, retries, wait: wait ? undefined : false };
  if (!flags.slurm && Object.values(slurm).some((value) => value !== undefined)) {
    throw new InputError("the options for Slurm need --slurm");
  }
  const bars: Record<string, ProgressBar> = {};
  const onProgress = ({ phase, done, total }: BenchProgress) => {
    bars[phase] ??= progressBar(phase);
    bars[phase].update(done, total);
  };
  await interruptible(async (signal) => {
    const options = { ...flags, models: flags.model, slurm: flags.slurm ? slurm : undefined, read: readOptions(flags) };
    const result = await bench(paths, { ...options, signal, onProgress, onWarning: warn }).finally(clearStatus);
    const count = `${result.runs} of ${result.planned} runs are in ${result.folder}`;
    if (signal.aborted)
      throw new Error(`interrupted: ${count}${flags.slurm ? ", and the jobs go on" : ""}; the same command resumes`);
    const made =
      result.made < result.runs && !flags.slurm
        ? `; ${result.made} of them ${result.made === 1 ? "is" : "are"} new`
        : "";
    note(result.complete ? count + made : `${count}; the same command collects the queued jobs' results and goes on`);
    if (result.proven > 0) note(`${result.proven} of ${result.instances} targets are proven optima`);
    if (flags.json) return printJson(result);
    print(tableOf(result));
  });
}

export function register(program: Command): void {
  const command = program
    .command("bench")
    .description("time solvers on instances, for train and evaluate")
    .argument("<paths...>", "instance files, or folders of them")
    .requiredOption("--out <folder>", "where the results go; a later command runs only what is missing there")
    .option("--optima <file>", "lines of name : length; without it, proven or best-known lengths are found first")
    .option("--solvers <ids>", "only these solvers; auto times the selector of a plain solve", nameList)
    .option("--model <file>", "time this selector too; repeatable", repeated)
    .option("--redo <ids>", "replace the runs of these solvers, which have changed", nameList)
    .option("--runs <count>", "seeds for each solver on each instance (default: 3)", positiveInteger)
    .option("--cutoff <seconds>", "for each run (default: 60)", positiveNumber)
    .option(
      "--effort <amount>",
      "in place of --cutoff: measure by effort, with 1 about a second's worth",
      positiveNumber,
    )
    .option("--cap <factor>", "stop a run at this many times the best time on its instance", factor)
    .option("--no-cap", "lift the campaign's cap, and finish the capped runs")
    .option(
      "--reference-cutoff <seconds>",
      "for finding a best-known length (default: twice the cutoff, or with --cap the cutoff)",
      positiveNumber,
    )
    .option("--gap <percent>", "a run succeeds within this much of the best length (default: 0)", nonNegativeNumber)
    .option("--seed <number>", "the first seed (default: 1)", wholeNumber)
    .option("--jobs <count>", "runs at a time (default: one for each core)", positiveInteger)
    .option("--slurm", "run as Slurm job arrays")
    .option("--partition <name>", "for sbatch")
    .option("--account <name>", "for sbatch")
    .option("--time <limit>", "for sbatch: the limit of each array task")
    .option("--sbatch <word>", "another word for sbatch, as in --sbatch=--mem=4G; repeatable", repeated)
    .option("--per-task <count>", "runs in each array task", positiveInteger)
    .option("--retries <count>", "how often to submit undone work again (default: 1)", wholeNumber)
    .option("--no-wait", "submit the jobs and return")
    .option("--json", "print one JSON value");
  addInputOptions(addPortfolioOptions(command)).action(run);
}
