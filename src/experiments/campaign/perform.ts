import { InputError, messageOf } from "../../core/errors.js";
import { readInstance } from "../../formats/instance-file.js";
import type { Instance } from "../../instances/instance.js";
import { solve } from "../../running/node-host.js";
import { measureCold } from "../measure-features.js";
import type { Campaign, CampaignInstance } from "./campaign-file.js";
import { digestOf } from "./define.js";
import type { Entry } from "./entries.js";
import type { RunTask, Task } from "./ledger.js";

/** From this size on, a search by regions gets further in the time for a reference. */
const LARGE = 5000;
/** Up to this many cities a proof often comes in the time for a reference, so the search goes on until it has one. */
const PROVEN_UP_TO = 1000;
/** Apart from the seeds of the runs, or one of them would retrace the reference and be sure to reach its length. */
const REFERENCE_SEED_OFFSET = 50_000;

export type Assignment = Task & { target?: number };

async function timeRun(
  { settings: { cutoff, definitions } }: Campaign,
  instance: Instance,
  { target, ...task }: RunTask & { target?: number },
  signal?: AbortSignal,
): Promise<Entry> {
  const startedAt = performance.now();
  try {
    const options = { solver: task.solver, seed: task.seed, portfolio: definitions, fallback: false };
    // In a worker, so that runs at once have a core each.
    const { runs, seconds } = await solve(instance, { ...options, cutoff, target, signal, worker: true });
    // The solution may still be the tour that it started from, so only the solver's own runs count.
    const lengths = runs.flatMap(({ length }) => length ?? []);
    const end = runs.at(-1)?.end;
    const status = (end === "target" || end === "optimal") && seconds.total <= cutoff ? end : "cutoff";
    const result = lengths.length > 0 ? { length: Math.min(...lengths) } : { error: `${task.solver} gave no tour` };
    return { ...task, status, seconds: seconds.total, ...result };
  } catch (error) {
    const status = error instanceof InputError ? "not_applicable" : "crash";
    return { ...task, status, seconds: Math.round(performance.now() - startedAt) / 1000, error: messageOf(error) };
  }
}

/** Does one piece of a campaign. Gives nothing if it was interrupted. */
export async function perform(campaign: Campaign, task: Assignment, signal?: AbortSignal): Promise<Entry | undefined> {
  if (signal?.aborted) return undefined;
  const { reading, referenceCutoff: cutoff, seed } = campaign.settings;
  const { file, name, sha256 } = campaign.instances.find((known) => known.name === task.instance) as CampaignInstance;
  if ((await digestOf(file)) !== sha256) throw new InputError("it has changed since the campaign began", { file });
  if (task.kind === "features")
    return { kind: "features", instance: name, ...(await measureCold(file, { read: reading })) };

  const instance = await readInstance(file, reading);
  const reference = async (): Promise<Entry> => {
    const { length, status } = await solve(instance, {
      worker: true,
      solver: instance.dimension < LARGE ? "hybrid" : "regions",
      certainty: "high",
      prove: instance.dimension <= PROVEN_UP_TO,
      seed: seed + REFERENCE_SEED_OFFSET,
      cutoff,
      signal,
    });
    return { kind: "reference", instance: name, length, ...(status === "optimal" && { proven: true }) };
  };
  const entry = await (task.kind === "run" ? timeRun(campaign, instance, task, signal) : reference());
  return signal?.aborted ? undefined : entry;
}
