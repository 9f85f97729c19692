import { availableParallelism } from "node:os";
import { execa } from "execa";
import { describeFailure, lastWordsIn } from "../core/child-failure.js";
import { InputError } from "../core/errors.js";
import { packagePath } from "../core/package-path.js";
import { inParallel } from "../core/parallel.js";
import type { Features } from "../features/compute.js";
import type { ReadOptions } from "../formats/options.js";
import { cached } from "./feature-cache.js";
import type { FeatureReply, FeatureRequest } from "./feature-process.js";

export interface MeasureOptions {
  groups?: readonly string[];
  read?: ReadOptions;
  /** For all groups, with no options for reading: take features that were computed before. */
  usesCache?: boolean;
  onProgress?: (done: number, total: number) => void;
}

/** Each instance gets a new process. `solve` pays for features in code that is not yet compiled, several times the warm cost. */
export async function measureCold(
  file: string,
  { groups, read: { onWarning, ...read } = {} }: MeasureOptions,
): Promise<Features> {
  const request: FeatureRequest = { file, groups, read };
  // In a process group of its own, a Ctrl-C does not reach it and pass for a failure.
  const options = { stdin: file === "-" ? "inherit" : "ignore", detached: process.platform !== "win32" } as const;
  const words = [packagePath("dist/bin/features.js"), JSON.stringify(request)];
  const result = await execa(process.execPath, words, { ...options, reject: false });
  if (result.failed) {
    throw new Error(`${file}: measuring the features failed: ${describeFailure(result, lastWordsIn(result.stderr))}`);
  }
  const reply: FeatureReply = JSON.parse(result.stdout);
  for (const warning of reply.warnings) onWarning?.(warning);
  if ("refusal" in reply) throw new InputError(reply.refusal);
  return reply.features;
}

export async function measureAll(files: { file: string }[], options: MeasureOptions): Promise<Features[]> {
  const all: Features[] = [];
  let done = 0;
  await inParallel(files, availableParallelism(), async ({ file }, index) => {
    all[index] = await (options.usesCache
      ? cached(file, (onWarning) => measureCold(file, { read: { onWarning } }), options.read?.onWarning)
      : measureCold(file, options));
    options.onProgress?.(++done, files.length);
  });
  return all;
}
