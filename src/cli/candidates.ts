import type { Command } from "commander";
import { checkOutputs, writeAtomically } from "../core/text/write.js";
import { formatLkhCandidates, formatLkhPenalties } from "../solvers/candidates/lkh-files.js";
import { type InspectOptions, inspectCandidates, SET_NAMES } from "../solvers/inspect-candidates.js";
import { addInputOptions, INSTANCE_ARGUMENT, type InputFlags, readOptions } from "./input-options.js";
import { alignColumns, print, printJson } from "./output.js";
import { oneOf, positiveInteger, wholeNumber } from "./parsers.js";

interface Flags extends InputFlags, Omit<InspectOptions, "against"> {
  against?: string;
  plot?: string;
  out?: string;
  penalties?: string;
  json?: boolean;
}

async function run(file: string, flags: Flags): Promise<void> {
  const { readInstance } = await import("../formats/instance-file.js");
  const { readTour } = await import("../formats/tour-file.js");
  const { set, seed, tours, plot, out, penalties } = flags;
  checkOutputs([plot, out, penalties], [file, flags.against]);
  const instance = await readInstance(file, readOptions(flags));
  const { name, dimension, ids } = instance;
  const against = flags.against === undefined ? undefined : await readTour(flags.against, instance, readOptions(flags));
  const { candidates, edges, missing } = inspectCandidates(instance, { set, seed, tours, against });
  if (out) writeAtomically(out, formatLkhCandidates(instance, candidates));
  if (penalties) writeAtomically(penalties, formatLkhPenalties(instance, candidates));
  if (plot) writeAtomically(plot, (await import("../report/map.js")).plotCandidates(instance, set, edges, missing));

  const missingEdges = missing?.map(([a, b]) => [ids[a], ids[b]]);
  if (flags.json)
    return printJson({ name, dimension, set, seed, edges: edges.length, missing: missing?.length, missingEdges });
  print(
    alignColumns([
      ["instance", name],
      ["set", set],
      ["edges", `${edges.length} (${(edges.length / dimension).toFixed(2)} a city)`],
      ...(missing ? [["missing", `${missing.length} of the tour's edges`]] : []),
      ...(missingEdges ?? []).map((ends) => ["", ends.join(" – ")]),
    ]),
  );
}

export function register(program: Command): void {
  const command = program
    .command("candidates")
    .description("build a candidate set, and find the edges of a tour that it misses")
    .argument("<file>", INSTANCE_ARGUMENT)
    .requiredOption("--set <name>", SET_NAMES.join(", "), oneOf(SET_NAMES))
    .option("--against <tour>", "a tour file")
    .option("--seed <number>", "random seed", wholeNumber, 1)
    .option("--tours <count>", "tours to draw the set from (default: two-opt 1000, popmusic 50)", positiveInteger)
    .option("--plot <out.svg>", "draw the set, with missing edges in red")
    .option("--out <file>", "write a CANDIDATE_FILE for native LKH")
    .option("--penalties <file>", "write a PI_FILE; without one, native LKH ranks candidates anew")
    .option("--json", "print one JSON value");
  addInputOptions(command).action(run);
}
