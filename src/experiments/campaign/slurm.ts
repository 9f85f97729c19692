import { createHash } from "node:crypto";
import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { execa } from "execa";
import { InputError } from "../../core/errors.js";
import { writeAtomically } from "../../core/text/write.js";

export interface SlurmOptions {
  partition?: string;
  account?: string;
  /** The time limit of each array task, as sbatch takes it. */
  time?: string;
  /** Further words for sbatch, such as `--mem=4G`. */
  sbatch?: string[];
  /** Pieces of work in each array task. By default one, or as many as keep the tasks to 5,000. */
  perTask?: number;
  /** How often work that a task left undone is submitted again. 1 by default. */
  retries?: number;
  /** Whether to stay until the jobs have ended. On by default. */
  wait?: boolean;
}

const USUAL_MAX_ARRAY_SIZE = 1001;
/** The command comes as the script's arguments, so no name or path passes through a shell. */
const SCRIPT = '#!/bin/sh\nexec "$@"\n';

async function ask(program: string, args: string[]): Promise<string> {
  const { stdout, stderr, failed, code, shortMessage } = await execa(program, args, { reject: false });
  if (code === "ENOENT") throw new InputError(`--slurm needs ${program}, which is not on the PATH`);
  if (failed) throw new Error(`${program} failed: ${stderr || shortMessage}`);
  return stdout;
}

/** Jobs are found by this name, so even one submitted just before a crash is not submitted twice. */
const jobName = (folder: string): string =>
  `tspfolio-${createHash("sha256").update(realpathSync(folder)).digest("hex").slice(0, 12)}`;

export async function maxArraySize(): Promise<number> {
  const config = await ask("scontrol", ["show", "config"]).catch(() => "");
  const limits = [/^MaxArraySize\s*=\s*(\d+)/m, /max_array_tasks=(\d+)/].flatMap(
    (rule) => rule.exec(config)?.[1] ?? [],
  );
  const size = limits.length > 0 ? Math.min(...limits.map(Number)) : USUAL_MAX_ARRAY_SIZE;
  if (size === 0) throw new Error("this cluster has job arrays turned off (MaxArraySize is 0)");
  return size;
}

export async function hasQueuedJobs(folder: string): Promise<boolean> {
  return (await ask("squeue", ["--noheader", "--all", "--format=%i", `--name=${jobName(folder)}`])).trim() !== "";
}

/** Submits an array that runs `command` in the folder `size` times. */
export async function submitArray(
  folder: string,
  size: number,
  command: string[],
  options: SlurmOptions,
): Promise<void> {
  const passed = (["partition", "account", "time"] as const).flatMap((name) =>
    options[name] ? `--${name}=${options[name]}` : [],
  );
  const own = [`--array=0-${size - 1}`, `--job-name=${jobName(folder)}`, `--chdir=${realpathSync(folder)}`];
  const args = ["--parsable", "--output=slurm/%A_%a.log", ...passed, ...(options.sbatch ?? []), ...own];
  const script = resolve(folder, "slurm", "task.sh");
  writeAtomically(script, SCRIPT);
  await ask("sbatch", [...args, script, ...command]);
}
