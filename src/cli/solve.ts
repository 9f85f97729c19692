import type { Command } from "commander";
import { checkOutputs, writeAtomically } from "../core/text/write.js";
import { asPath } from "../instances/cities.js";
import { readInstance } from "../instances/formats/instance-file.js";
import { DEFAULTS, type Progress } from "../portfolio/options.js";
import { type Solution, solve } from "../portfolio/solve.js";
import { addInputOptions, INSTANCE_ARGUMENT, type InputFlags, readOptions } from "./input-options.js";
import { interruptible } from "./interrupt.js";
import { alignColumns, isLive, print, printJson, showStatus, warn } from "./output.js";
import { finiteNumber, positiveInteger, wholeNumber } from "./parsers.js";
import { addSelectionOptions, type SelectionFlags } from "./portfolio-options.js";

interface Flags extends InputFlags, SelectionFlags {
  solver: string;
  target?: number;
  seed: number;
  threads: number;
  converge: boolean;
  fallback: boolean;
  path?: boolean;
  start?: string;
  end?: string;
  initialTour?: string;
  tour?: string;
  plot?: string;
  json?: boolean;
}

const REDRAW_MILLISECONDS = 100;
const STATUSES = {
  target: "the target is reached",
  optimal: "proven",
  converged: "restarts agree on this length",
  cutoff: "the time ran out",
  interrupted: "the best tour so far",
};

const shown = (length: number): number => (Number.isInteger(length) ? length : Number(length.toPrecision(12)));
const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;

function showProgress({ solver, length, gap }: Progress, cutoff: number): void {
  const quality = gap === undefined ? "" : `, within ${percent(gap)} of the lower bound`;
  showStatus(`${(performance.now() / 1000).toFixed(1)}/${cutoff} s  ${solver}  length ${shown(length)}${quality}`);
}

function describe({ name, dimension, length, status, lowerBound, gap, solver, seconds }: Solution): string {
  const bound =
    lowerBound === undefined ? [] : [["bound", `${shown(lowerBound)}${gap ? ` (gap ${percent(gap)})` : ""}`]];
  return alignColumns([
    ["instance", `${name} (${dimension} ${dimension === 1 ? "city" : "cities"})`],
    ["length", String(shown(length))],
    ...bound,
    ["status", `${status} (${STATUSES[status]})`],
    ["solver", solver],
    ["time", `${seconds.total.toFixed(2)} s`],
  ]);
}

async function run(file: string, flags: Flags): Promise<void> {
  const { solver, cutoff, target, seed, threads, converge, fallback, model, portfolio, eaxBin, lkhBin, start, end } =
    flags;
  checkOutputs([flags.tour, flags.plot], [file, model, portfolio]);
  const tourFiles = () => import("../instances/formats/tour-file.js");
  const cities = await readInstance(file, readOptions(flags));
  const instance = flags.path || (start ?? end) !== undefined ? asPath(cities, { start, end }) : cities;
  const initialTour =
    flags.initialTour === undefined
      ? undefined
      : await (await tourFiles()).readTour(flags.initialTour, instance, readOptions(flags));

  await interruptible(async (signal) => {
    let progress: Progress | undefined;
    const onProgress = (latest: Progress) => {
      progress = latest;
    };
    const redraw = isLive()
      ? setInterval(() => progress && showProgress(progress, cutoff), REDRAW_MILLISECONDS)
      : undefined;
    const solution = await solve(instance, {
      ...{ solver, cutoff, target, seed, threads, converge, fallback, model, portfolio, eaxBin, lkhBin, initialTour },
      ...{ signal, onProgress, onWarning: warn, startedAt: 0 },
    }).finally(() => clearInterval(redraw));

    const stops = solution.names?.join(" → ") ?? solution.tour.join(" ");
    if (flags.json) printJson(solution);
    else print(describe(solution) + (flags.tour ? "" : `\ntour      ${stops}`));
    if (flags.tour) (await tourFiles()).writeTour(flags.tour, instance, solution.tour);
    if (flags.plot) writeAtomically(flags.plot, (await import("../report/map.js")).plotTour(instance, solution.tour));
  });
}

export function register(program: Command): void {
  const command = program
    .command("solve")
    .description("find a shortest tour")
    .argument("<file>", INSTANCE_ARGUMENT)
    .option("--solver <id>", "a solver from tspfolio solvers, or auto", DEFAULTS.solver)
    .option("--target <length>", "stop at a tour of at most this length", finiteNumber)
    .option("--seed <number>", "random seed", wholeNumber, DEFAULTS.seed)
    .option("--threads <count>", "how many solvers race", positiveInteger, DEFAULTS.threads)
    .option("--no-converge", "go on to the cutoff even if restarts agree")
    .option("--no-fallback", "fail if the solver does, rather than run the next best")
    .option("--path", "an open path rather than a round trip")
    .option("--start <city>", "where the path starts, by id or name")
    .option("--end <city>", "where the path ends")
    .option("--initial-tour <file>", "start from this tour")
    .option("--tour <out>", "write the tour: .csv, .json, or else a TSPLIB tour")
    .option("--plot <out.svg>", "draw the tour")
    .option("--json", "print one JSON value");
  addInputOptions(addSelectionOptions(command)).action(run);
}
