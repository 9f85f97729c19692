// All that a tuning has learnt. Every decision is made from this alone, so a tuning resumes by reading its journal.
import * as z from "zod";
import type { SolverDefinition } from "../../choosing/portfolio.js";
import { solverSchema } from "../../choosing/portfolio-schema.js";
import type { Features } from "../../features/compute.js";
import { reaches } from "../../instances/target.js";
import { lossOf } from "../../models/measure.js";
import { PENALTY } from "../../models/scenario.js";
import { START_UP_SECONDS } from "../../models/statistics.js";

/** What a part of the budget is spent on. A number is the search for the member in that seat, from 0. */
const stage = z.union([z.enum(["targets", "survey", "final", "aside"]), z.int().nonnegative()]);
const work = { instance: z.string(), length: z.number().optional(), stage, spent: z.number() };

export const entrySchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("candidate"), solver: solverSchema }),
  z.object({ kind: z.literal("leader"), seat: z.int().nonnegative(), solver: z.string() }),
  z.object({
    kind: z.literal("target"),
    ...work,
    values: z.record(z.string(), z.number().nullable()),
    seconds: z.record(z.string(), z.number()),
  }),
  z.object({
    kind: z.literal("run"),
    ...work,
    solver: z.string(),
    seed: z.int(),
    status: z.enum(["target", "optimal", "capped", "cutoff", "crash", "not_applicable"]),
    seconds: z.number(),
    error: z.string().optional(),
  }),
]);

export type Stage = z.infer<typeof stage>;
export type Entry = z.infer<typeof entrySchema>;
export type Run = Extract<Entry, { kind: "run" }>;

export const isSolved = ({ status }: Run): boolean => status === "target" || status === "optimal";

/** A tuning lowers the mean of this, and so the geometric mean of the time that a whole command takes. */
export const lossAt = lossOf("geometric");
export const secondsAt = (loss: number): number => Math.exp(loss) - START_UP_SECONDS;

/** How much longer a capped run is taken to have needed. Counted at its cap, it would flatter its solver. */
const CAPPED_FACTOR = 2;

export class History {
  /** The members that were given, and then the candidates in the order of their proposal. */
  readonly solvers = new Map<string, SolverDefinition>();
  /** The best solver so far for each seat. */
  readonly leaders: (string | undefined)[] = [];
  /** Of the instances that have been taken up. */
  readonly features = new Map<string, Features>();
  readonly runs: Run[] = [];
  private readonly lengths = new Map<string, number>();
  private readonly bySolver = new Map<string, Map<string, Run[]>>();
  private readonly spending = new Map<Stage | undefined, number>();

  constructor(
    readonly given: SolverDefinition[],
    readonly cutoff: number,
    private readonly gap = 0,
  ) {
    for (const solver of given) this.solvers.set(solver.id, solver);
  }

  add(entry: Entry): void {
    if (entry.kind === "candidate") return void this.solvers.set(entry.solver.id, entry.solver);
    if (entry.kind === "leader") {
      this.leaders[entry.seat] = entry.solver;
      return;
    }
    const { instance, length, stage, spent } = entry;
    for (const key of [stage, undefined]) this.spending.set(key, this.spent(key) + spent);
    if (length !== undefined) this.lengths.set(instance, Math.min(length, this.lengths.get(instance) ?? length));
    if (entry.kind === "target") return void this.features.set(instance, entry);
    this.runs.push(entry);
    const own = this.bySolver.get(entry.solver) ?? new Map<string, Run[]>();
    this.bySolver.set(entry.solver, own.set(instance, [...(own.get(instance) ?? []), entry]));
  }

  /** Of the budget: on one stage, or in all. */
  spent(stage?: Stage): number {
    return this.spending.get(stage) ?? 0;
  }

  targetOf(instance: string): number | undefined {
    const length = this.lengths.get(instance);
    return length && length + (Math.abs(length) * this.gap) / 100;
  }

  /** Those that the solver has run on. */
  instancesOf(solver: string): Iterable<string> {
    return this.bySolver.get(solver)?.keys() ?? [];
  }

  /** The runs that count. One that stopped at a target which has since been beaten does not. */
  runsOf(solver: string, instance: string, stage?: Stage): Run[] {
    const target = this.targetOf(instance) ?? 0;
    return (this.bySolver.get(solver)?.get(instance) ?? []).filter(
      (run) => (stage ?? run.stage) === run.stage && (run.status !== "target" || reaches(run.length ?? 0, target)),
    );
  }

  private lossOf(run: Run): number {
    if (run.status === "capped") return lossAt(run.seconds) + Math.log(CAPPED_FACTOR);
    return lossAt(isSolved(run) ? run.seconds : PENALTY * this.cutoff);
  }

  /** Of the runs that count, in the stages that are wanted. */
  lossesOf(solver: string, instance: string, isWanted: (stage: Stage) => boolean = () => true): number[] {
    return this.runsOf(solver, instance)
      .filter(({ stage }) => isWanted(stage))
      .map((run) => this.lossOf(run));
  }
}

/** Where the runs are made. */
export interface Testbed {
  history: History;
  /** How many may be under way at once. */
  jobs: number;
  /** Adds to the history for good. */
  record(entry: Entry): void;
  /** Makes and records one run with a seed that is new to the solver, which ends at the cap or the cutoff. Rejects once the tuning is interrupted. */
  run(solver: string, instance: string, stage: Stage, cap?: number): Promise<void>;
}
