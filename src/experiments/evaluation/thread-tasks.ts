import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { packagePath } from "../../core/package-path.js";
import { inParallel } from "../../core/parallel.js";
import { POOL } from "../../running/threads/node-pool.js";
import { study, testOnFold, testRule } from "./tasks.js";

const TASKS = { study, testOnFold, testRule };

type Tasks = typeof TASKS;

/** A task never pauses, so searches go to any worker that has none. */
const WEIGHT = 1000;

async function inWorker(file: string, name: string, input: unknown): Promise<unknown> {
  const { remote, release } = await POOL.lease(WEIGHT);
  return remote.ask({ kind: "task", module: pathToFileURL(file).href, name, input }).finally(() => release(true));
}

/** The results do not depend on the number of threads. Inside another program's bundle there are none. */
export async function inThreads<Name extends keyof Tasks>(
  name: Name,
  inputs: Parameters<Tasks[Name]>[0][],
  { jobs = POOL.size, onDone }: { jobs?: number; onDone?: (done: number, total: number) => void },
): Promise<ReturnType<Tasks[Name]>[]> {
  const file = packagePath("dist/experiments/evaluation/tasks.js");
  const threads = existsSync(file) ? Math.min(jobs, inputs.length, POOL.size) : 1;
  const results: unknown[] = [];
  let done = 0;
  onDone?.(done, inputs.length);
  await inParallel(inputs, threads, async (input, at) => {
    results[at] = threads > 1 ? await inWorker(file, name, input) : TASKS[name](input as never);
    if (++done < inputs.length) onDone?.(done, inputs.length);
  });
  return results as ReturnType<Tasks[Name]>[];
}
