// The work of training and evaluation that is spread over the cores. As a thread, this module does such work.
import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { InputError } from "../../core/errors.js";
import { packagePath } from "../../core/package-path.js";
import { inParallel } from "../../core/parallel.js";
import { study } from "../../models/training/study.js";
import { testOnFold } from "./cross-validate.js";

const WORK = { study, testOnFold };
const ROLE = "tspfolio-training";

type Work = typeof WORK;
type Reply = { result: unknown } | { refusal: string };

function perform({ name, task }: { name: keyof Work; task: never }): Reply {
  try {
    return { result: WORK[name](task) };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}

function ask(worker: Worker, request: object): Promise<Reply> {
  return new Promise<Reply>((resolve, reject) => {
    worker.once("message", resolve).once("error", reject).postMessage(request);
  }).finally(() => worker.removeAllListeners("error"));
}

/** The results do not depend on the number of threads. Inside another program's bundle there are none. */
export async function inThreads<Name extends keyof Work>(
  name: Name,
  tasks: Parameters<Work[Name]>[0][],
  { jobs = availableParallelism(), onDone }: { jobs?: number; onDone?: (done: number, total: number) => void },
): Promise<ReturnType<Work[Name]>[]> {
  const module = packagePath("dist/experiments/evaluation/thread-tasks.js");
  const count = jobs > 1 && tasks.length > 1 && existsSync(module) ? Math.min(jobs, tasks.length) : 0;
  const workers = Array.from({ length: count }, () => new Worker(module, { workerData: ROLE, execArgv: [] }));
  const free = [...workers];
  const results: unknown[] = [];
  let done = 0;
  onDone?.(done, tasks.length);
  await inParallel(tasks, Math.max(1, count), async (task, at) => {
    const worker = free.pop();
    const request = { name, task: task as never };
    const reply = worker ? await ask(worker, request) : perform(request);
    if (worker) free.push(worker);
    if ("refusal" in reply) throw new InputError(reply.refusal);
    results[at] = reply.result;
    if (++done < tasks.length) onDone?.(done, tasks.length);
  }).finally(() => {
    for (const worker of workers) worker.postMessage(undefined);
  });
  return results as ReturnType<Work[Name]>[];
}

if (workerData === ROLE)
  parentPort?.on("message", (request) => (request ? parentPort?.postMessage(perform(request)) : parentPort?.close()));
