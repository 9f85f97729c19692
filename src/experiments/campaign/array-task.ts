// What each task of a Slurm array runs, in the campaign's folder: node array-task.js TASK_LIST
import { readFileSync } from "node:fs";
import { Journal } from "../journal.js";
import { readCampaign } from "./campaign-file.js";
import { entrySchema } from "./entries.js";
import { type Assignment, perform } from "./perform.js";

const lists: Assignment[][] = JSON.parse(readFileSync(process.argv[2], "utf8"));
const campaign = await readCampaign(".");
const journal = new Journal(".", entrySchema);
const cancelled = new AbortController();
process.on("SIGTERM", () => cancelled.abort());

for (const task of lists[Number(process.env.SLURM_ARRAY_TASK_ID)]) {
  const entry = await perform(campaign, task, cancelled.signal);
  // Slurm signals a solver's own process too, maybe first. That is no crash of the solver.
  if (entry?.kind === "run" && entry.status === "crash") await new Promise((resume) => setTimeout(resume, 1000));
  if (entry && !cancelled.signal.aborted) journal.append(entry);
}
