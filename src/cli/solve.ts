import type { Command } from "commander";
import { readInstance } from "../formats/instance-file.js";
import { asPath } from "../instances/cities.js";
import { unitOf } from "../instances/describe.js";
import { solve } from "../running/node-host.js";
import { cutoffOf, DEFAULTS, type Progress } from "../running/options.js";
import { CERTAINTIES, type Certainty } from "../solvers/search/stopping-rule.js";
import { addInputOptions, INSTANCE_ARGUMENT, type InputFlags, readOptions } from "./input-options.js";
import { interruptible } from "./interrupt.js";
import { isForPeople, isLive, note, print, printJson, showStatus, warn } from "./output.js";
import { finiteNumber, oneOf, positiveInteger, positiveNumber, wholeNumber } from "./parsers.js";
import { addSelectionOptions, type SelectionFlags } from "./portfolio-options.js";
import { describeForPeople, describeForPipe, describeProgress } from "./summary.js";
import { checkTourOutputs, type OutputFlags, prepareOutputs, takesStandardOutput } from "./tour-outputs.js";
import { writingSeconds } from "./writing-time.js";

interface Flags extends InputFlags, SelectionFlags, OutputFlags {
  solver: string;
  target?: number;
  effort?: number;
  seed: number;
  threads: number | "all";
  certainty?: Certainty;
  converge: boolean;
  fallback: boolean;
  path?: boolean;
  start?: string;
  end?: string;
  initialTour?: string;
}

const REDRAW_MILLISECONDS = 100;

const threadCount = (text: string) => (text === "all" ? text : positiveInteger(text));
const repeated = (path: string, earlier: string[] = []) => [...earlier, path];

async function run(file: string, flags: Flags): Promise<void> {
  const { solver, cutoff, target, seed, threads, converge, fallback, model, portfolio, eaxBin, lkhBin, start, end } =
    flags;
  checkTourOutputs(flags, [file, model, portfolio]);
  const cities = await readInstance(file, readOptions(flags));
  const instance = flags.path || (start ?? end) !== undefined ? asPath(cities, { start, end }) : cities;
  const initialTour =
    flags.initialTour === undefined
      ? undefined
      : await (await import("../formats/tour-file.js")).readTour(flags.initialTour, instance, readOptions(flags));
  const writeOutputs = await prepareOutputs(instance, flags);

  await interruptible(async (signal) => {
    let progress: Progress | undefined;
    const onProgress = (latest: Progress) => {
      progress = latest;
    };
    const redraw = isLive()
      ? setInterval(
          () => progress && showStatus(describeProgress(progress, cutoffOf(flags), unitOf(instance))),
          REDRAW_MILLISECONDS,
        )
      : undefined;
    const solution = await solve(instance, {
      ...{ solver, cutoff, target, seed, threads, converge, fallback, model, portfolio, eaxBin, lkhBin, initialTour },
      ...{
        signal,
        onProgress: redraw && onProgress,
        certainty: flags.certainty,
        effort: flags.effort,
        onWarning: warn,
        startedAt: 0,
        reserve: writingSeconds(instance.dimension, flags),
      },
    }).finally(() => clearInterval(redraw));

    if (flags.json) printJson(solution);
    else if (takesStandardOutput(flags)) for (const line of describeForPipe(solution, false).split("\n")) note(line);
    else print((isForPeople() ? describeForPeople : describeForPipe)(solution, !flags.tour));
    writeOutputs(solution.tour);
  });
}

export function register(program: Command): void {
  const command = program
    .command("solve")
    .description("find a shortest tour")
    .argument("<file>", INSTANCE_ARGUMENT)
    .option("--solver <id>", "a solver from tspfolio solvers, or auto", DEFAULTS.solver)
    .option("--target <length>", "stop at a tour of at most this length", finiteNumber)
    .option("--effort <work>", "stop after this much work, 1 being about a second's; repeatable", positiveNumber)
    .option("--seed <number>", "random seed", wholeNumber, DEFAULTS.seed)
    .option("--threads <count>", "threads to use, or all", threadCount, DEFAULTS.threads)
    .option("--no-converge", "go on to the cutoff, however unlikely a better tour is")
    .option("--certainty <level>", "how sure to be of the optimum: low (quick), normal or high", oneOf(CERTAINTIES))
    .option("--no-fallback", "fail if the solver does, rather than run the next best")
    .option("--path", "an open path rather than a round trip")
    .option("--start <city>", "where the path starts, by id or name")
    .option("--end <city>", "where it ends; the start again for a round trip listed from there")
    .option("--initial-tour <file>", "start from this tour")
    .option(
      "--tour <out>",
      "write the tour: .csv, .xlsx, .json, .geojson, .gpx, .kml, .kmz, or else TSPLIB; - or -.csv for standard output; may be repeated",
      repeated,
    )
    .option("--plot <out.svg>", "draw the tour", repeated)
    .option("--json", "print one JSON value");
  addInputOptions(addSelectionOptions(command)).action(run);
}
