import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { packagePath } from "../../core/package-path.js";
import { makeFolder, writeAtomically } from "../../core/text/write.js";
import type { Ledger, Task } from "./ledger.js";
import type { Assignment } from "./perform.js";
import { hasQueuedJobs, maxArraySize, type SlurmOptions, submitArray } from "./slurm.js";

const TASK_PROGRAM = packagePath("dist/experiments/campaign/array-task.js");
/** Half of the jobs that Slurm holds by default. */
const MOST_TASKS = 5000;
const POLL_SECONDS = { least: 1, most: 30 };
/** The controller may be busy or restarting. */
const FAILED_POLLS = 5;

const chunks = <T>(items: T[], size: number): T[][] =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));

async function submit(folder: string, work: Assignment[], options: SlurmOptions): Promise<void> {
  makeFolder(join(folder, "slurm"));
  const tasks = chunks(work, options.perTask ?? Math.ceil(work.length / MOST_TASKS));
  for (const [number, array] of chunks(tasks, await maxArraySize()).entries()) {
    const list = join("slurm", `${Date.now()}-${number}.tasks`);
    writeAtomically(join(folder, list), JSON.stringify(array));
    await submitArray(folder, array.length, [process.execPath, TASK_PROGRAM, list], options);
  }
}

export interface ClusterRun extends SlurmOptions {
  folder: string;
  ledger: Ledger;
  /** Brings the ledger up to date with the journal. */
  collect(): void;
  signal?: AbortSignal;
}

/** Whether the queue has emptied. If not, the caller was interrupted or does not want to wait. */
async function drain({ folder, collect, signal, wait = true }: ClusterRun): Promise<boolean> {
  const started = performance.now();
  for (let failures = 0; ; ) {
    const isQueued = await hasQueuedJobs(folder).then(
      (queued) => {
        failures = 0;
        return queued;
      },
      (error) => (++failures < FAILED_POLLS && error.name !== "InputError" ? true : Promise.reject(error)),
    );
    collect();
    if (!isQueued) return !signal?.aborted;
    if (signal?.aborted || (!wait && failures === 0)) return false;
    const pause = Math.min(POLL_SECONDS.most, POLL_SECONDS.least + (performance.now() - started) / 20_000);
    await setTimeout(1000 * pause, undefined, { signal }).catch(() => {});
  }
}

/** Submits what is missing, round after round: targets come before runs, and a beaten target brings runs back. */
export async function runOnCluster(run: ClusterRun): Promise<void> {
  const { folder, ledger, retries = 1 } = run;
  const submissions = new Map<string, number>();
  while (await drain(run)) {
    const withTarget = (task: Task) =>
      task.kind === "run" ? { ...task, target: ledger.targets.get(task.instance) } : task;
    const work = ledger.pending().map(withTarget);
    if (work.length === 0) return;
    const due = work.filter((task) => (submissions.get(JSON.stringify(task)) ?? 0) <= retries);
    if (due.length === 0) {
      throw new Error(
        `Slurm left ${work.length} tasks undone; see the logs in ${join(folder, "slurm")}, then repeat the command`,
      );
    }
    for (const key of due.map((task) => JSON.stringify(task))) submissions.set(key, (submissions.get(key) ?? 0) + 1);
    await submit(folder, due, run);
    if (run.wait === false) return;
  }
}
