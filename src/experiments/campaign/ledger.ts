import type { Features } from "../../features/compute.js";
import { FEATURE_NAMES } from "../../features/groups.js";
import { targetAt } from "../../instances/target.js";
import type { Campaign, CampaignMember } from "./campaign-file.js";
import type { Entry, RunEntry } from "./entries.js";
import { Form } from "./form.js";
import { bestStanding, limitFor, type Standing, standingOf } from "./standing.js";

/** What one command asks for: each of these members on each of these instances, with each seed. */
export interface Plan {
  instances: string[];
  members: string[];
  seeds: number[];
}

export interface RunTask {
  kind: "run";
  instance: string;
  solver: string;
  seed: number;
}

export type Task = { kind: "features" | "reference"; instance: string } | RunTask;

/** What a run has to be told of its instance: the shortest length known and, for a cap, the least time to the target. */
export interface Bests {
  best: number;
  fastest?: number;
}

export type Assignment = Exclude<Task, RunTask> | (RunTask & Bests);

const keyOf = (solver: string, seed: number): string => `${seed} ${solver}`;

/** All that is known of one instance. */
export interface Dossier {
  group?: string;
  features?: Features;
  /** The shortest length known, and whether that is a proven optimum. */
  best?: number;
  proven?: boolean;
  /** The solver that found it. */
  leader?: string;
  attempts: Map<string, RunEntry[]>;
  /** Worked out on demand, and dropped when the best length changes. */
  standings: Map<string, Standing>;
}

/** What a campaign has and what it lacks, by its journal. An entry that comes twice counts once. */
export class Ledger {
  private readonly dossiers: Map<string, Dossier>;
  private readonly members: Map<string, CampaignMember>;
  private readonly form = new Form((instance) => this.solverStandingsOn(instance));

  constructor(
    readonly campaign: Campaign,
    readonly plan: Plan,
  ) {
    this.members = new Map(campaign.members.map((member) => [member.id, member]));
    this.dossiers = new Map(
      campaign.instances.map(({ name, group, optimum }) => [
        name,
        { group, best: optimum, attempts: new Map(), standings: new Map() },
      ]),
    );
  }

  add(entry: Entry): void {
    if (entry.kind === "machine") {
      const { kind: _, ...machine } = entry;
      const { machines } = this.campaign;
      if (!machines.some(({ id }) => id === machine.id)) machines.push(machine);
      return;
    }
    const dossier = this.dossiers.get(entry.instance);
    if (!dossier) return;
    if (entry.kind === "features") {
      const { values, seconds } = dossier.features ?? {};
      dossier.features = { values: { ...values, ...entry.values }, seconds: { ...seconds, ...entry.seconds } };
      return;
    }
    // A length stays known though the run that found it is redone.
    if (entry.length !== undefined && entry.length < (dossier.best ?? Number.POSITIVE_INFINITY)) {
      dossier.best = entry.length;
      dossier.leader = entry.kind === "run" ? entry.solver : entry.leader;
      dossier.standings.clear();
    }
    dossier.proven ||= entry.kind === "reference" ? entry.proven : entry.status === "optimal";
    if (entry.kind === "run" && (entry.revision ?? 0) === this.members.get(entry.solver)?.revision) {
      const key = keyOf(entry.solver, entry.seed);
      dossier.attempts.set(key, [...(dossier.attempts.get(key) ?? []), entry]);
      dossier.standings.delete(key);
      this.form.note(entry.instance, dossier.group);
    }
  }

  of(instance: string): Readonly<Dossier> {
    return this.dossiers.get(instance) as Dossier;
  }

  /** Every run on the instance, whether or not this command has asked for it. */
  standingsOn(instance: string): Map<string, Standing> {
    const { best, attempts, standings } = this.of(instance);
    if (best === undefined) return standings;
    const target = targetAt(best, this.campaign.settings.gap);
    for (const [key, entries] of attempts) {
      if (!standings.has(key))
        standings.set(key, bestStanding(entries.map((entry) => standingOf(entry, target, this.campaign))));
    }
    return standings;
  }

  /** The planned runs on an instance, each with its result if that needs no more work. */
  private plannedOn(instance: string): { task: RunTask; result?: Standing }[] {
    const [standings, fastest] = [this.standingsOn(instance), this.fastestOn(instance)];
    return this.plan.seeds.flatMap((seed) =>
      this.plan.members.map((solver) => {
        const standing = standings.get(keyOf(solver, seed));
        const limit = limitFor(this.campaign.settings, this.isSelector(solver) ? undefined : fastest);
        const task: RunTask = { kind: "run", instance, solver, seed };
        return { task, result: standing && standing.holdsTo >= limit ? standing : undefined };
      }),
    );
  }

  results(): Standing[] {
    return this.plan.instances.flatMap((name) => this.plannedOn(name).flatMap(({ result }) => result ?? []));
  }

  /**
   * What is missing and can be started: a run needs a target first. Runs come seed by seed, so that a campaign that is cut
   * short has covered every instance, and each instance's leader goes first.
   */
  pending(): Task[] {
    const names = this.plan.instances;
    const lacksFeatures = (name: string) =>
      FEATURE_NAMES.some((each) => this.of(name).features?.values[each] === undefined);
    const hasTarget = (name: string) => this.of(name).best !== undefined;
    const runs = names.filter(hasTarget).flatMap((name) => {
      const follows = ({ solver }: RunTask) => Number(solver !== this.of(name).leader);
      const missing = this.plannedOn(name).flatMap(({ task, result }) => (result ? [] : task));
      return missing.sort((a, b) => follows(a) - follows(b));
    });
    return [
      ...names.filter(lacksFeatures).map((instance): Task => ({ kind: "features", instance })),
      ...names.filter((name) => !hasTarget(name)).map((instance): Task => ({ kind: "reference", instance })),
      ...runs.sort((a, b) => a.seed - b.seed),
    ];
  }

  /** A lot with all that is known by now. Its runs, which are on one instance, come with the solver in best form first. */
  assign(lot: Task[]): Assignment[] {
    const [{ instance }] = lot;
    const { cap } = this.campaign.settings;
    const { best, group } = this.of(instance);
    const bests = { best: best as number, fastest: this.fastestOn(instance) };
    const handicaps = cap === undefined ? undefined : this.form.handicaps(group, cap);
    const handicapOf = (task: Task) => (task.kind === "run" && handicaps?.get(task.solver)) || 0;
    return lot
      .toSorted((a, b) => handicapOf(a) - handicapOf(b))
      .map((task) => (task.kind === "run" ? { ...task, ...bests } : task));
  }

  private solverStandingsOn(instance: string): Standing[] {
    return [...this.standingsOn(instance).values()].filter(({ entry }) => !this.isSelector(entry.solver));
  }

  /** Undefined without a cap, where it does not matter. */
  private fastestOn(instance: string): number | undefined {
    if (this.campaign.settings.cap === undefined) return undefined;
    const times = this.solverStandingsOn(instance).flatMap(({ solvedAt }) => solvedAt ?? []);
    return times.length > 0 ? Math.min(...times) : undefined;
  }

  private isSelector(id: string): boolean {
    return this.members.get(id)?.model !== undefined;
  }
}

/** The tasks in lots, each of which is done in order. Under a cap an instance's runs are one lot, since each limits the next. */
export function inLots<Work extends Task>(tasks: Work[], { settings }: Campaign): Work[][] {
  const lots = new Map<string | number, Work[]>();
  for (const [at, task] of tasks.entries()) {
    const key = task.kind === "run" && settings.cap !== undefined ? task.instance : at;
    lots.set(key, [...(lots.get(key) ?? []), task]);
  }
  return [...lots.values()];
}
