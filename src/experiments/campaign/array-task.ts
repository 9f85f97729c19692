// What each task of a Slurm array runs, in the campaign's folder: node array-task.js TASK_LIST
import { readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { Journal } from "../journal.js";
import { readCampaign } from "./campaign-file.js";
import { entrySchema } from "./entries.js";
import type { Assignment } from "./ledger.js";
import { Workbench } from "./workbench.js";

const lots: Assignment[][] = JSON.parse(readFileSync(process.argv[2], "utf8"));
const lot = lots[Number(process.env.SLURM_ARRAY_TASK_ID)];
if (lot.some((task) => "target" in task))
  throw new Error("an earlier tspfolio submitted this task; repeat the bench command");
const journal = new Journal(".", entrySchema);
const cancelled = new AbortController();
process.on("SIGTERM", () => cancelled.abort());

for await (const entries of new Workbench(".", await readCampaign("."), 1, cancelled.signal).perform(lot)) {
  // Slurm signals a solver's own process too, maybe first. That is no crash of the solver.
  if (entries.some((entry) => entry.kind === "run" && entry.status === "crash")) await setTimeout(1000);
  if (!cancelled.signal.aborted) journal.append(...entries);
}
