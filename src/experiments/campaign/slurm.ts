import { createHash } from "node:crypto";
import { appendFileSync, existsSync, readFileSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import { writeAtomically } from "../../core/text/write.js";
import type { SlurmOptions } from "./options.js";
import { ask, askPatiently } from "./slurm-commands.js";

const USUAL_MAX_ARRAY_SIZE = 1001;
/** The command comes as the script's arguments, so no name or path passes through a shell. */
const SCRIPT = '#!/bin/sh\nexec "$@"\n';

/** Jobs are found by this name, so even one submitted just before a crash is not submitted twice. */
const jobName = (folder: string): string =>
  `tspfolio-${createHash("sha256").update(realpathSync(folder)).digest("hex").slice(0, 12)}`;

/** The name of the cluster that Slurm's commands reach by themselves. */
const LOCAL = "";

const onCluster = (cluster: string): string[] => (cluster === LOCAL ? [] : [`--clusters=${cluster}`]);
const clustersFile = (folder: string): string => resolve(folder, "slurm", "clusters.txt");

/** Where jobs of this folder may be. A later command need not name them again. */
function knownClusters(folder: string): string[] {
  const file = clustersFile(folder);
  return existsSync(file) ? readFileSync(file, "utf8").split("\n").slice(0, -1) : [LOCAL];
}

function remember(folder: string, clusters: string[]): void {
  const known = existsSync(clustersFile(folder)) ? knownClusters(folder) : [];
  for (const cluster of clusters) if (!known.includes(cluster)) appendFileSync(clustersFile(folder), `${cluster}\n`);
}

/** The clusters among which sbatch is told to choose. */
function namedClusters({ sbatch = [] }: SlurmOptions): string[] {
  const named = [...sbatch.join(" ").matchAll(/(?:^| )(?:-M ?|--clusters?[= ])(\S+)/g)].at(-1)?.[1];
  return (named ?? process.env.SBATCH_CLUSTERS ?? process.env.SLURM_CLUSTERS ?? LOCAL).split(",");
}

/** The jobs that squeue lists. With a cluster's name it prints a title, whatever it is told. */
async function countJobs(cluster: string, filters: string[], signal?: AbortSignal): Promise<number> {
  const lines = await askPatiently(
    "squeue",
    ["--noheader", "--all", "--format=%i", ...onCluster(cluster), ...filters],
    signal,
  );
  return lines.match(/^\s*\d/gm)?.length ?? 0;
}

export async function maxArraySize(options: SlurmOptions): Promise<number> {
  const config = await ask("scontrol", [...onCluster(namedClusters(options)[0]), "show", "config"]).catch(() => "");
  const limits = [/^MaxArraySize\s*=\s*(\d+)/m, /max_array_tasks=(\d+)/].flatMap(
    (rule) => rule.exec(config)?.[1] ?? [],
  );
  const size = limits.length > 0 ? Math.min(...limits.map(Number)) : USUAL_MAX_ARRAY_SIZE;
  if (size === 0) throw new Error("this cluster has job arrays turned off (MaxArraySize is 0)");
  return size;
}

/** Throws if that cannot be found out. */
export async function hasQueuedJobs(folder: string, signal?: AbortSignal): Promise<boolean> {
  for (const cluster of knownClusters(folder)) {
    if ((await countJobs(cluster, [`--name=${jobName(folder)}`], signal)) > 0) return true;
  }
  return false;
}

/** How many more tasks the user may queue, by the least MaxSubmitJobs that the accounting shows, and how many are queued. */
export async function roomInQueue(options: SlurmOptions): Promise<{ room: number; queued: number }> {
  const [cluster] = namedClusters(options);
  const user = (await ask("id", ["-un"]).catch(() => "")).trim();
  const where = [
    `user=${user}`,
    ...(options.account ? [`account=${options.account}`] : []),
    ...(cluster ? [`cluster=${cluster}`] : []),
  ];
  const listed = await ask("sacctmgr", [
    "--noheader",
    "--parsable2",
    "show",
    "associations",
    ...where,
    "format=MaxSubmitJobs",
  ]).catch(() => "");
  const queued = await countJobs(cluster, ["--array", `--user=${user}`]).catch(() => 0);
  return { room: Math.min(...(listed.match(/^\d+/gm) ?? []).map(Number)) - queued, queued };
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
  // First, since a job may be taken though the reply is lost.
  remember(folder, namedClusters(options));
  const reply = await ask("sbatch", [...args, script, ...command]);
  remember(folder, [/^\d+;(\S+)$/m.exec(reply)?.[1] ?? LOCAL]);
}
