import type { Command } from "commander";
import { writeAtomically } from "../core/text/write.js";
import { unitOf } from "../instances/describe.js";
import { solve } from "../running/node-host.js";
import { cutoffOf, DEFAULTS } from "../running/options.js";
import { CERTAINTIES, type Certainty } from "../solvers/search/stopping-rule.js";
import { addInputOptions, INSTANCE_ARGUMENT, type InputFlags } from "./input-options.js";
import { interruptible } from "./interrupt.js";
import { isForPeople, note, print, printJson } from "./output.js";
import { finiteNumber, oneOf, positiveInteger, positiveNumber, wholeNumber } from "./parsers.js";
import { addSelectionOptions, type SelectionFlags } from "./portfolio-options.js";
import { addRouteOptions, type RouteFlags, readRoute } from "./route-options.js";
import { watchProgress } from "./solve-progress.js";
import { describeForPeople, describeForPipe } from "./summary.js";
import { checkTourOutputs, type OutputFlags, prepareOutputs, takesStandardOutput } from "./tour-outputs.js";
import { writingSeconds } from "./writing-time.js";

interface Flags extends InputFlags, SelectionFlags, OutputFlags, RouteFlags {
  prove?: boolean;
  solver: string;
  target?: number;
  effort?: number;
  seed: number;
  threads: number | "all";
  certainty?: Certainty;
  converge: boolean;
  fallback: boolean;
}

const threadCount = (text: string) => (text === "all" ? text : positiveInteger(text));
const repeated = (path: string, earlier: string[] = []) => [...earlier, path];

async function run(file: string, flags: Flags): Promise<void> {
  const { solver, cutoff, target, seed, threads, converge, fallback, model, portfolio, eaxBin, lkhBin, prove } = flags;
  checkTourOutputs(flags, [file, flags.stops, model, portfolio]);
  const { instance, rules } = await readRoute(file, flags);
  const writeOutputs = await prepareOutputs({ ...instance, maximize: flags.maximize }, flags);

  await interruptible(async (signal) => {
    const wantsCertificate = flags.certificate !== undefined;
    const { onProgress, stop } = watchProgress(cutoffOf(flags), unitOf(instance), prove || wantsCertificate);
    const { certificate, ...solution } = await solve(instance, {
      ...{ solver, cutoff, target, seed, threads, converge, fallback, model, portfolio, eaxBin, lkhBin, ...rules },
      ...{ signal, onProgress, prove, certificate: wantsCertificate, certainty: flags.certainty, effort: flags.effort },
      ...{ startedAt: 0, reserve: writingSeconds(instance, flags) },
    }).finally(stop);

    if (flags.certificate && certificate) writeAtomically(flags.certificate, `${JSON.stringify(certificate)}\n`);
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
    .option("--target <length>", "stop at a tour of at most this length, or with --maximize at least", finiteNumber)
    .option("--effort <work>", "stop after this much work, 1 being about a second's; repeatable", positiveNumber)
    .option("--seed <number>", "random seed", wholeNumber, DEFAULTS.seed)
    .option("--threads <count>", "threads to use, or all", threadCount, DEFAULTS.threads)
    .option("--no-converge", "go on to the cutoff, however unlikely a better tour is")
    .option("--certainty <level>", "how sure to be of the optimum: low (quick), normal or high", oneOf(CERTAINTIES))
    .option("--prove", "end only with a proof that the tour is optimal, or at the cutoff")
    .option("--no-prove", "do not try for a proof, even where it would be quick")
    .option("--certificate <out.json>", "prove it, and store the proof for tspfolio verify")
    .option("--no-fallback", "fail if the solver does, rather than run the next best")
    .option(
      "--tour <out>",
      "write the tour: .csv, .xlsx, .json, .geojson, .gpx, .kml, .kmz, or else TSPLIB; - or -.csv for standard output; may be repeated",
      repeated,
    )
    .option("--plot <out.svg>", "draw the tour", repeated)
    .option("--json", "print one JSON value");
  addInputOptions(addSelectionOptions(addRouteOptions(command))).action(run);
}
