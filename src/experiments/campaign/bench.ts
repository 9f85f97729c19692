import { existsSync, readdirSync, rmdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { InputError, messageOf } from "../../core/errors.js";
import { inParallel } from "../../core/parallel.js";
import { makeFolder } from "../../core/text/write.js";
import { Journal } from "../journal.js";
import { holdingFolder } from "../lock.js";
import { writeCampaign } from "./campaign-file.js";
import { openCampaign } from "./define.js";
import { type Entry, entrySchema } from "./entries.js";
import { inLots, Ledger, type Task } from "./ledger.js";
import { runOnCluster } from "./on-cluster.js";
import type { BenchOptions, BenchProgress, BenchResult } from "./options.js";
import { plannedRuns, resultOf, warningsOf } from "./result.js";
import { hasQueuedJobs } from "./slurm.js";
import { writeTables } from "./tables.js";
import { Workbench } from "./workbench.js";

/** Rewriting the tables takes at most about this share of the time. */
const WRITING_SHARE = 0.01;
const PHASES = { features: "features", reference: "targets", run: "runs" } as const;

function progressOf(ledger: Ledger, pending: Task[]): BenchProgress {
  const kind = pending[0]?.kind ?? "run";
  const total = kind === "run" ? plannedRuns(ledger) : ledger.plan.instances.length;
  return { phase: PHASES[kind], done: total - pending.filter((task) => task.kind === kind).length, total };
}

async function checkQueueIsEmpty(folder: string, signal?: AbortSignal): Promise<void> {
  const isQueued = await hasQueuedJobs(folder, signal).catch((error) => {
    const advice = `if none of its jobs is left, remove ${join(folder, "slurm")}`;
    throw new InputError(
      `Slurm may still be working on this campaign, and cannot be asked (${messageOf(error)}); ${advice}`,
      { file: folder },
    );
  });
  if (isQueued)
    throw new InputError("Slurm is still working on this campaign; add --slurm to wait for it", { file: folder });
}

/** A round is the tasks of one kind. Under a cap, runs have a round for each seed, or an instance's lot would hold them all. */
function nextRound(pending: Task[], { campaign }: Ledger): Task[] {
  const stageOf = (task: Task) => (task.kind === "run" && campaign.settings.cap !== undefined ? task.seed : task.kind);
  return pending.filter((task) => stageOf(task) === stageOf(pending[0]));
}

async function runHere(options: BenchOptions, ledger: Ledger, record: (entries: Entry[]) => void): Promise<void> {
  const { out, jobs = availableParallelism(), signal, onProgress } = options;
  const workbench = new Workbench(out, ledger.campaign, jobs, signal);
  for (let pending = ledger.pending(); pending.length > 0 && !signal?.aborted; pending = ledger.pending()) {
    const progress = progressOf(ledger, pending);
    onProgress?.({ ...progress });
    await inParallel(inLots(nextRound(pending, ledger), ledger.campaign), jobs, async (lot) => {
      for await (const entries of workbench.perform(ledger.assign(lot))) {
        record(entries);
        onProgress?.({ ...progress, done: ++progress.done });
      }
    });
  }
}

async function work(paths: readonly string[], options: BenchOptions): Promise<BenchResult> {
  const { out: folder, slurm, signal, onProgress, onWarning } = options;
  if (!slurm && existsSync(join(folder, "slurm"))) await checkQueueIsEmpty(folder, signal);
  const { campaign, plan } = await openCampaign(paths, options);
  const [ledger, journal] = [new Ledger(campaign, plan), new Journal(folder, entrySchema)];
  for (const entry of journal.news()) ledger.add(entry);

  const made = new Set<string>();
  let dueAt = 0;
  const take = (entries: Iterable<Entry>) => {
    for (const entry of entries) {
      ledger.add(entry);
      if (entry.kind === "run") made.add(JSON.stringify([entry.instance, entry.solver, entry.seed]));
    }
    const started = performance.now();
    if (started < dueAt) return;
    writeTables(folder, ledger);
    // One slow write says little about the next, so the wait is also bounded by the campaign's size.
    dueAt = started + Math.min(performance.now() - started, campaign.instances.length) / WRITING_SHARE;
  };
  const record = (entries: Entry[]) => {
    journal.append(...entries);
    take(entries);
  };
  const collect = () => {
    take(journal.news());
    onProgress?.(progressOf(ledger, ledger.pending()));
  };
  try {
    await (slurm ? runOnCluster({ ...slurm, folder, ledger, collect, signal }) : runHere(options, ledger, record));
  } finally {
    writeTables(folder, ledger);
    if (ledger.pending().length === 0) {
      for (const member of campaign.members) if (plan.members.includes(member.id)) member.isBeingRedone = undefined;
    }
    writeCampaign(folder, campaign);
  }
  for (const warning of warningsOf(ledger)) onWarning?.(warning);
  return resultOf(folder, ledger, made.size);
}

/** Times every solver on every instance, with several seeds, and adds the results to those in a folder. */
export async function bench(paths: readonly string[], options: BenchOptions): Promise<BenchResult> {
  const { out: folder, jobs = 1 } = options;
  if (!Number.isInteger(jobs) || jobs < 1) throw new InputError("jobs must be a whole number from 1 up");
  const isNew = !existsSync(folder);
  makeFolder(folder);
  try {
    return await holdingFolder(folder, options.signal, (signal) => work(paths, { ...options, signal }));
  } finally {
    // A command that is refused leaves nothing behind.
    if (isNew && existsSync(folder) && readdirSync(folder).length === 0) rmdirSync(folder);
  }
}
