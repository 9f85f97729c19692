import { rmSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../core/package-path.js";
import { makeFolder, writeAtomically } from "../../core/text/write.js";
import { type Assignment, inLots, type Ledger } from "./ledger.js";
import type { SlurmOptions } from "./options.js";
import { hasQueuedJobs, maxArraySize, roomInQueue, submitArray } from "./slurm.js";
import { isOverLimit, isTimeOut, PAUSES, pause } from "./slurm-commands.js";

const TASK_PROGRAM = packagePath("dist/experiments/campaign/array-task.js");
/** Half of the jobs that Slurm holds by default. */
const MOST_TASKS = 5000;
const POLL_SECONDS = { least: 1, most: 30 };

/** Joins whole lots until each task has at least so many pieces of work. */
function tasksOf(lots: Assignment[][], size: number): Assignment[][] {
  const tasks: Assignment[][] = [];
  for (const lot of lots) {
    const last = tasks.at(-1);
    if (last && last.length < size) last.push(...lot);
    else tasks.push([...lot]);
  }
  return tasks;
}

export interface ClusterRun extends SlurmOptions {
  folder: string;
  ledger: Ledger;
  /** Brings the ledger up to date with the journal. */
  collect(): void;
  signal?: AbortSignal;
}

/** Sends work to the queue, as far as the cluster's limits let it. */
class Submitter {
  /** How often each piece of work has gone out. */
  private readonly submissions = new Map<string, number>();
  private timeOuts = 0;
  private arrays = 0;

  constructor(private readonly run: ClusterRun) {}

  timesSent(task: Assignment): number {
    return this.submissions.get(JSON.stringify(task)) ?? 0;
  }

  /** Says whether any work is now in the queue for sure. What does not fit waits for a later round. */
  async submit(work: Assignment[]): Promise<boolean> {
    const { run } = this;
    makeFolder(join(run.folder, "slurm"));
    const { room, queued } = await roomInQueue(run);
    // With no room at all, one task is tried, since the limit may be that of another account.
    const tasks = tasksOf(inLots(work, run.ledger.campaign), run.perTask ?? Math.ceil(work.length / MOST_TASKS)).slice(
      0,
      Math.max(1, room),
    );
    let sent = 0;
    for (let size = await maxArraySize(run); sent < tasks.length; ) {
      const array = tasks.slice(sent, sent + size);
      try {
        await this.submitArray(array);
        sent += array.length;
      } catch (error) {
        size = array.length >> 1;
        if (isOverLimit(error) && size > 0) continue;
        if (!isOverLimit(error)) await this.outlast(error);
        else if (sent === 0 && (queued === 0 || run.wait === false)) throw error;
        else if (sent === 0) await pause(POLL_SECONDS.most, run.signal);
        break;
      }
    }
    return sent > 0;
  }

  private async submitArray(array: Assignment[][]): Promise<void> {
    const { folder } = this.run;
    const list = join("slurm", `${Date.now()}-${this.arrays++}.tasks`);
    writeAtomically(join(folder, list), JSON.stringify(array));
    await submitArray(folder, array.length, [process.execPath, TASK_PROGRAM, list], this.run).catch((error) => {
      if (isOverLimit(error)) rmSync(join(folder, list));
      throw error;
    });
    this.timeOuts = 0;
    for (const task of array.flat()) this.submissions.set(JSON.stringify(task), this.timesSent(task) + 1);
  }

  /** After a time-out the controller may have taken the job all the same, so the queue is looked at before another try. */
  private async outlast(error: unknown): Promise<void> {
    if (!isTimeOut(error) || this.timeOuts === PAUSES.length) throw error;
    await pause(PAUSES[this.timeOuts++], this.run.signal);
  }
}

/** Whether the queue has emptied. If not, the caller was interrupted or does not want to wait. */
async function drain({ folder, collect, signal, wait = true }: ClusterRun): Promise<boolean> {
  for (const started = performance.now(); ; ) {
    const isQueued = await hasQueuedJobs(folder, signal).catch((error) => signal?.aborted || Promise.reject(error));
    collect();
    if (!isQueued) return !signal?.aborted;
    if (signal?.aborted || !wait) return false;
    await pause(Math.min(POLL_SECONDS.most, POLL_SECONDS.least + (performance.now() - started) / 20_000), signal);
  }
}

/** Submits what is missing, round after round: targets come before runs, and a beaten target brings runs back. */
export async function runOnCluster(run: ClusterRun): Promise<void> {
  const { folder, ledger, retries = 1 } = run;
  const submitter = new Submitter(run);
  while (await drain(run)) {
    const work = inLots(ledger.pending(), ledger.campaign).flatMap((lot) => ledger.assign(lot));
    if (work.length === 0) return;
    const due = work.filter((task) => submitter.timesSent(task) <= retries);
    if (due.length === 0) {
      throw new Error(
        `Slurm left ${work.length} tasks undone; see the logs in ${join(folder, "slurm")}, then repeat the command`,
      );
    }
    if ((await submitter.submit(due)) && run.wait === false) return;
  }
}
