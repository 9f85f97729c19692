import type { Command } from "commander";
import { unfinishedRuns } from "../models/scenario.js";
import { addDataOptions, type DataFlags, readData } from "./data-options.js";
import { print, printJson, warn } from "./output.js";

async function run(folder: string[], flags: DataFlags & { out: string; json?: boolean }): Promise<void> {
  const { exportAslib } = await import("../experiments/evaluation/workflow.js");
  const data = await readData({ ...flags, folder });
  exportAslib(data, flags.out);
  const { instances, solvers, selectorRuns } = data.scenario;
  const { unknown, censored } = unfinishedRuns(data.scenario);
  if (unknown + censored > 0) {
    warn(
      `ASlib has no status for unknown and censored runs (${unknown + censored}), so other tools take them for failures`,
    );
  }
  if (selectorRuns) warn(`left out, being no solvers: ${selectorRuns.map(({ name }) => name).join(", ")}`);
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
