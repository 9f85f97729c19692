import type { Command } from "commander";
import type { TuneBaseline, TuneOptions, TuneProgress, TuneResult, TuneScore } from "../experiments/tuning/options.js";
import { formatSeconds } from "../models/statistics.js";
import { addInputOptions, type InputFlags, readOptions } from "./input-options.js";
import { interruptible } from "./interrupt.js";
import { alignColumns, print, printJson, warn } from "./output.js";
import { nameList, positiveInteger, positiveNumber, wholeNumber } from "./parsers.js";
import { addPortfolioOptions } from "./portfolio-options.js";
import { progressBar } from "./progress.js";

type Flags = TuneOptions & InputFlags & { json?: boolean };

const DOING = { targets: "finding targets", racing: "racing", measuring: "measuring", testing: "testing" };

const describeProgress = ({ phase, member, candidates }: TuneProgress) =>
  `${DOING[phase]}${member ? ` for member ${member}` : ""}, ${candidates} settings tried`;

/** For a command that is to be copied into a shell. */
const shellWord = (word: string) => (/^[\w./:@+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

function scoreRow(name: string, { solved, runs, geometricMean, par10, ...rest }: TuneScore & Partial<TuneBaseline>) {
  const interval = rest.interval ? ` (${rest.interval.map((end) => end.toFixed(2)).join(" to ")})` : "";
  const ratio = rest.ratio === undefined ? "" : rest.ratio.toFixed(2) + interval;
  return [name, `${solved}/${runs}`, formatSeconds(par10), formatSeconds(geometricMean), ratio];
}

function verdictOf({ aside: { untuned, bestGiven }, portfolio }: TuneResult): string {
  const use = `tspfolio solve FILE --portfolio ${shellWord(portfolio)}`;
  const anyway = `To try it anyway: ${use}`;
  if (untuned.ratio >= 1) return `The tuned portfolio was no faster than what you had. ${anyway}`;
  if (bestGiven.ratio >= 1) return `The tuned portfolio was no faster than --solver ${bestGiven.id}. ${anyway}`;
  const isSure = untuned.interval !== undefined && untuned.interval[1] < 1;
  return `${isSure ? "To use it" : "The gain may be chance, on so few instances. To use the portfolio"}: ${use}`;
}

function summaryOf(result: TuneResult): string {
  const { instances, members, aside, runs, candidates, cutoff, spent, measure } = result;
  const unused = instances.unused > 0 ? `, ${instances.unused} beyond the budget` : "";
  const worth = measure === "effort" ? " (all in seconds' worth of effort)" : "";
  const facts = [
    ["instances", `${instances.training} tuned on, ${instances.aside} set aside${unused}`],
    [
      "tried",
      `${candidates} settings in ${runs} runs of up to ${formatSeconds(cutoff)}, in ${formatSeconds(spent)}${worth}`,
    ],
    ["winners", members.map(({ id, isNew }) => (isNew ? id : `${id} (as given)`)).join(", ")],
    ["selector", result.selector],
    ["written", `${result.portfolio}, ${result.model}`],
  ];
  const scores = [
    ["set aside", "solved", "PAR10", "geometric mean", "tuned over this"],
    scoreRow("solve, tuned", aside.tuned),
    scoreRow("solve, untuned", aside.untuned),
    scoreRow(`${aside.bestGiven.id}, the best given`, aside.bestGiven),
  ];
  const next = `${verdictOf(result)}\nThe same command with a larger --${measure === "effort" ? "effort" : "budget"} goes on tuning.`;
  return [alignColumns(facts), alignColumns(scores, [1, 2, 3]), next].join("\n\n");
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const { tune } = await import("../experiments/tuning/tune.js");
  const bar = progressBar("budget");
  const onProgress = (progress: TuneProgress) =>
    bar.update(Math.floor(progress.spent), progress.budget, describeProgress(progress));
  const result = await interruptible((signal) =>
    tune(paths, { ...flags, read: readOptions(flags), signal, onProgress, onWarning: warn })
      .catch((error) => Promise.reject(signal.aborted ? new Error("interrupted; the same command resumes") : error))
      .finally(bar.finish),
  );
  if (flags.json) printJson(result);
  else print(summaryOf(result));
}

export function register(program: Command): void {
  const command = program
    .command("tune")
    .description("build a portfolio for your instances, by tuning the solvers' settings")
    .argument("<paths...>", "instance files, or folders of them")
    .option("--budget <seconds>", "the time for everything; a larger one goes on", positiveNumber)
    .requiredOption("--out <file>", "the portfolio to write; the same command resumes")
    .option("--effort <amount>", "in place of --budget: count in effort, with 1 about a second's worth", positiveNumber)
    .option("--solvers <ids>", "race and tune only these", nameList)
    .option("--members <count>", "the most members to look for (default: 4)", positiveInteger)
    .option("--cutoff <seconds>", "for each run (default: a 300th of the budget of all jobs)", positiveNumber)
    .option("--optima <file>", "lines of name : length; without it, proven or best-known lengths are found first")
    .option("--gap <percent>", "a run succeeds within this much of the best length (default: 0)", positiveNumber)
    .option("--seed <number>", "random seed (default: 1)", wholeNumber)
    .option("--jobs <count>", "runs at a time (default: one for each core)", positiveInteger)
    .option("--json", "print one JSON value");
  addInputOptions(addPortfolioOptions(command)).action(run);
}
