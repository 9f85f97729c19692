import type { Command } from "commander";
import { formatPercent, formatSeconds } from "../models/statistics.js";
import { addInputOptions, INSTANCE_ARGUMENT, type InputFlags, readOptions } from "./input-options.js";
import { alignColumns, print, printJson, warn } from "./output.js";
import { addSelectionOptions, type SelectionFlags } from "./portfolio-options.js";

async function run(file: string, flags: InputFlags & SelectionFlags & { json?: boolean }): Promise<void> {
  const { readInstance } = await import("../formats/instance-file.js");
  const { select } = await import("../running/node-host.js");
  const { describeSchedule } = await import("../models/schedule.js");
  const { cutoff, model, portfolio, eaxBin, lkhBin } = flags;
  const selection = await select(await readInstance(file, readOptions(flags)), {
    cutoff,
    model,
    portfolio,
    eaxBin,
    lkhBin,
    onWarning: warn,
  });
  if (flags.json) return printJson(selection);
  const schedule = selection.schedule.map((slot) => ({ seconds: Number.POSITIVE_INFINITY, ...slot }));
  const rows = [
    ...Object.entries(selection.predictions).map(([id, seconds]) => [id, formatSeconds(seconds)]),
    ...Object.entries(selection.ruledOut).map(([id, reason]) => [id, `ruled out: ${reason}`]),
  ];
  const influences = selection.influences.map(({ feature, value, share }) => [
    feature,
    String(value ?? "missing"),
    formatPercent(share),
  ]);
  const parts = [
    alignColumns([
      ["choice", selection.choice],
      ["schedule", describeSchedule(schedule)],
    ]),
    alignColumns([["solver", "predicted"], ...rows]),
    ...(influences.length > 0 ? [alignColumns([["feature", "value", "weight"], ...influences], [1, 2])] : []),
  ];
  print([...parts, selection.reason].join("\n\n"));
}

export function register(program: Command): void {
  const command = program
    .command("select")
    .description("predict each solver's time, and say what solve would run")
    .argument("<file>", INSTANCE_ARGUMENT)
    .option("--json", "print one JSON value");
  addInputOptions(addSelectionOptions(command)).action(run);
}
