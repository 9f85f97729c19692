import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { endThread } from "../core/end-thread.js";
import { InputError } from "../core/errors.js";
import { packagePath } from "../core/package-path.js";
import { inParallel } from "../core/parallel.js";
import type { Features } from "../features/compute.js";
import type { ReadOptions } from "../instances/formats/options.js";
import type { FeatureReply, FeatureRequest } from "./feature-worker.js";

const WORKER = packagePath("dist/experiments/feature-worker.js");

export interface MeasureOptions {
  groups?: readonly string[];
  read?: ReadOptions;
  onProgress?: (done: number, total: number) => void;
}

/** Each instance gets a new thread. `solve` pays for features in code that is not yet compiled, several times the warm cost. */
export function measureCold(
  file: string,
  { groups, read: { onWarning, ...read } = {} }: MeasureOptions,
): Promise<Features> {
  const workerData: FeatureRequest = { file, groups, read };
  const thread = new Worker(WORKER, { workerData, execArgv: [] });
  return new Promise<Features>((resolve, reject) => {
    thread.on("error", reject).on("message", (reply: FeatureReply) => {
      if ("warning" in reply) onWarning?.(reply.warning);
      else if ("refusal" in reply) reject(new InputError(reply.refusal));
      else resolve(reply.features);
    });
  }).finally(() => endThread(thread));
}

export async function measureAll(files: { file: string }[], options: MeasureOptions): Promise<Features[]> {
  const all: Features[] = [];
  let done = 0;
  await inParallel(files, availableParallelism(), async ({ file }, index) => {
    all[index] = await measureCold(file, options);
    options.onProgress?.(++done, files.length);
  });
  return all;
}
