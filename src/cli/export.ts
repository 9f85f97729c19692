import type { Command } from "commander";
import { addDataOptions, type DataFlags, readData } from "./data-options.js";
import { print, printJson } from "./output.js";

async function run(folder: string | undefined, flags: DataFlags & { out: string; json?: boolean }): Promise<void> {
  const { exportAslib } = await import("../experiments/evaluation/workflow.js");
  const data = await readData({ ...flags, folder });
  exportAslib(data, flags.out);
  const { instances, solvers } = data.scenario;
  if (flags.json) printJson({ folder: flags.out, instances: instances.length, solvers });
  else print(`The scenario is in ${flags.out}: ${instances.length} instances, ${solvers.length} solvers.`);
}

export function register(program: Command): void {
  const command = program
    .command("export")
    .description("write runs and features as an ASlib scenario")
    .requiredOption("--out <folder>", "where to write the scenario")
    .option("--json", "print one JSON value");
  addDataOptions(command).action(run);
}
