import type { Features } from "../../features/compute.js";
import { reaches } from "../../instances/target.js";
import { type Campaign, seedsOf } from "./campaign-file.js";
import type { Entry, RunEntry } from "./entries.js";

export interface RunTask {
  kind: "run";
  instance: string;
  solver: string;
  seed: number;
}

export type Task = { kind: "features" | "reference"; instance: string } | RunTask;

const keyOf = ({ instance, solver, seed }: RunTask): string => JSON.stringify([instance, solver, seed]);

/** What a campaign has and what it lacks, by its journal. An entry that comes twice counts once. */
export class Ledger {
  readonly features = new Map<string, Features>();
  /** The shortest length known, by instance. */
  readonly lengths = new Map<string, number>();
  /** The instances for which that is a proven optimum. */
  readonly proven = new Set<string>();
  /** Seed by seed, so that a campaign that is cut short has covered every instance. */
  readonly planned: RunTask[];
  private readonly attempts = new Map<string, RunEntry[]>();

  constructor(readonly campaign: Campaign) {
    const { instances, settings } = campaign;
    for (const { name, optimum } of instances) if (optimum !== undefined) this.lengths.set(name, optimum);
    this.planned = seedsOf(campaign).flatMap((seed) =>
      instances.flatMap(({ name }) =>
        settings.solvers.map((solver): RunTask => ({ kind: "run", instance: name, solver, seed })),
      ),
    );
  }

  add(entry: Entry): void {
    const { instance } = entry;
    if (entry.kind === "features") {
      if (!this.features.has(instance)) this.features.set(instance, entry);
      return;
    }
    if (entry.kind === "run") this.attempts.set(keyOf(entry), [...(this.attempts.get(keyOf(entry)) ?? []), entry]);
    if (entry.kind === "reference" ? entry.proven : entry.status === "optimal") this.proven.add(instance);
    if (entry.length !== undefined)
      this.lengths.set(instance, Math.min(entry.length, this.lengths.get(instance) ?? entry.length));
  }

  targetOf(instance: string): number | undefined {
    const length = this.lengths.get(instance);
    const { gap = 0 } = this.campaign.settings;
    return length && length + (Math.abs(length) * gap) / 100;
  }

  /** The result that counts. A run that stopped at a target which has since been beaten does not. */
  resultOf(task: RunTask): RunEntry | undefined {
    const target = this.targetOf(task.instance) ?? 0;
    return this.attempts
      .get(keyOf(task))
      ?.find(({ status, length = 0 }) => status !== "target" || reaches(length, target));
  }

  results(): RunEntry[] {
    return this.planned.flatMap((task) => this.resultOf(task) ?? []);
  }

  /** What is missing and can be started. A run needs a target first. */
  pending(): Task[] {
    const names = this.campaign.instances.map(({ name }) => name);
    return [
      ...names.filter((name) => !this.features.has(name)).map((instance): Task => ({ kind: "features", instance })),
      ...names.filter((name) => !this.lengths.has(name)).map((instance): Task => ({ kind: "reference", instance })),
      ...this.planned.filter((task) => this.lengths.has(task.instance) && !this.resultOf(task)),
    ];
  }
}
