import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { InputError, messageOf } from "../../core/errors.js";
import { inParallel } from "../../core/parallel.js";
import { makeFolder } from "../../core/text/write.js";
import { reaches } from "../../instances/target.js";
import { isSuccess } from "../../models/data/run-values.js";
import { listSome } from "../../models/model.js";
import { par10 } from "../../models/scenario.js";
import { Journal } from "../journal.js";
import { holdingFolder } from "../lock.js";
import { defineCampaign, openCampaign } from "./define.js";
import { type Entry, entrySchema } from "./entries.js";
import { Ledger } from "./ledger.js";
import { runOnCluster } from "./on-cluster.js";
import type { BenchOptions, BenchProgress, BenchResult } from "./options.js";
import { perform } from "./perform.js";
import { hasQueuedJobs } from "./slurm.js";
import { writeTables } from "./tables.js";

/** Rewriting the tables takes at most about this share of the time. */
const WRITING_SHARE = 0.01;

function progressOf(ledger: Ledger): BenchProgress {
  const total = ledger.campaign.instances.length;
  if (ledger.features.size < total) return { phase: "features", done: ledger.features.size, total };
  if (ledger.lengths.size < total) return { phase: "targets", done: ledger.lengths.size, total };
  return { phase: "runs", done: ledger.results().length, total: ledger.planned.length };
}

function warningsOf(ledger: Ledger): string[] {
  const beaten = ledger.campaign.instances.filter(
    ({ name, optimum }) => optimum !== undefined && !reaches(optimum, ledger.lengths.get(name) ?? optimum),
  );
  const faults = new Map(ledger.results().flatMap(({ solver, error }) => (error ? [[solver, error]] : [])));
  return [
    ...(beaten.length > 0 ? [`a run beat the given optimum of ${listSome(beaten.map(({ name }) => name))}`] : []),
    ...[...faults.values()].map((error) => `${error}; such runs count as failures`),
  ];
}

function resultOf(folder: string, ledger: Ledger): BenchResult {
  const { instances, settings } = ledger.campaign;
  const results = ledger.results();
  const solvers = settings.solvers.map((solver) => {
    const times = results
      .filter((run) => run.solver === solver)
      .map((run) => (isSuccess(run.status, {}) ? run.seconds : Number.POSITIVE_INFINITY));
    const solved = times.filter(Number.isFinite).length;
    return { solver, runs: times.length, solved, par10: times.length > 0 ? par10(times, settings.cutoff) : null };
  });
  const complete = ledger.pending().length === 0;
  return {
    folder,
    instances: instances.length,
    proven: ledger.proven.size,
    runs: results.length,
    planned: ledger.planned.length,
    complete,
    solvers,
  };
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

async function runHere(
  { out, jobs = availableParallelism(), signal }: BenchOptions,
  ledger: Ledger,
  journal: Journal<Entry>,
  publish: () => void,
) {
  if (existsSync(join(out, "slurm"))) await checkQueueIsEmpty(out, signal);
  for (let pending = ledger.pending(); pending.length > 0 && !signal?.aborted; pending = ledger.pending()) {
    const phase = pending.filter(({ kind }) => kind === pending[0].kind);
    await inParallel(phase, jobs, async (task) => {
      const entry = await perform(ledger.campaign, { ...task, target: ledger.targetOf(task.instance) }, signal);
      if (!entry) return;
      journal.append(entry);
      ledger.add(entry);
      publish();
    });
  }
}

/** Times every solver on every instance, with several seeds, and keeps the results in a folder. */
export async function bench(paths: readonly string[], options: BenchOptions): Promise<BenchResult> {
  const { out: folder, slurm, jobs = 1, onWarning } = options;
  if (!Number.isInteger(jobs) || jobs < 1) throw new InputError("jobs must be a whole number from 1 up");
  const campaign = await defineCampaign(paths, options);
  makeFolder(folder);
  return holdingFolder(folder, options.signal, async (signal) => {
    await openCampaign(folder, campaign, { onWarning, ...options.read });
    const [ledger, journal] = [new Ledger(campaign), new Journal(folder, entrySchema)];
    let dueAt = 0;
    const publish = () => {
      const started = performance.now();
      if (started < dueAt) return;
      writeTables(folder, ledger);
      options.onProgress?.(progressOf(ledger));
      dueAt = started + Math.min(performance.now() - started, campaign.instances.length) / WRITING_SHARE;
    };
    const collect = () => {
      for (const entry of journal.news()) ledger.add(entry);
      publish();
    };
    collect();
    try {
      await (slurm
        ? runOnCluster({ ...slurm, folder, ledger, collect, signal })
        : runHere({ ...options, signal }, ledger, journal, publish));
    } finally {
      writeTables(folder, ledger);
    }
    for (const warning of warningsOf(ledger)) onWarning?.(warning);
    return resultOf(folder, ledger);
  });
}
