// Makes a tuning's runs with the machinery of `bench`, charges them to the budget, and keeps them in the journal.
import type { Programs, SolverDefinition } from "../../choosing/portfolio.js";
import { readInstance } from "../../formats/instance-file.js";
import { START_UP_SECONDS } from "../../models/statistics.js";
import { toFourPlaces } from "../../running/outcome.js";
import { withProgram } from "../../running/programs/members.js";
import type { ListedInstance } from "../instance-list.js";
import { Journal } from "../journal.js";
import { measureCold } from "../measure-features.js";
import { findReference } from "../reference.js";
import { runTrial, type SelectorDefinition, Subject, type Trial } from "../trial.js";
import { type Entry, entrySchema, History, type Run, type Stage, type Testbed } from "./history.js";
import type { Tuning } from "./tuning-file.js";

/** Restarts count up from a run's seed, so independent runs need seeds far apart. */
const SEED_STRIDE = 10_007;
/** The search for an instance's target gets so many cutoffs. */
const REFERENCE_CUTOFFS = 2;
/** By effort, a run is also charged this for the work around its search, which counts none. */
const OVERHEAD_SECONDS = 0.01;

export interface WorkbenchOptions extends Programs {
  signal: AbortSignal;
  /** After each piece of work. */
  onWork(stage: Stage): void;
}

function statusOf({ status }: Trial, isCapped: boolean): Run["status"] {
  if (status === "cutoff" || status === "converged") return isCapped ? "capped" : "cutoff";
  return status;
}

export class Workbench implements Testbed {
  readonly history: History;
  readonly jobs: number;
  /** Whole portfolios, which `run` takes by these names as it takes solvers. */
  readonly selectors = new Map<string, SelectorDefinition>();
  private readonly journal: Journal<Entry>;
  private readonly subjects = new Map<string, Promise<Subject>>();
  private runsBegun: number;
  private chargedTo = performance.now();

  constructor(
    private readonly tuning: Tuning,
    private readonly options: WorkbenchOptions,
  ) {
    const { portfolio, solvers, cutoff, gap } = tuning.settings;
    const given = portfolio.solvers.filter(({ id }) => solvers.includes(id));
    this.history = new History(given, cutoff, gap);
    this.jobs = tuning.jobs;
    this.journal = new Journal(tuning.files.folder, entrySchema);
    for (const entry of this.journal.news()) this.history.add(entry);
    this.runsBegun = this.history.runs.length;
  }

  record(entry: Entry): void {
    this.journal.append(entry);
    this.history.add(entry);
    if ("stage" in entry) this.options.onWork(entry.stage);
  }

  /** Measures an instance's features, and finds the length that its runs are to reach. */
  async takeUp({ name: instance, file, optimum }: ListedInstance): Promise<void> {
    const { cutoff, byEffort, seed, reading } = this.tuning.settings;
    const { signal } = this.options;
    const limit = { cutoff: REFERENCE_CUTOFFS * cutoff, byEffort, seed, trustsAgreement: true, signal };
    const { length, spent } =
      optimum === undefined
        ? await findReference(await this.subjectOf(instance), limit)
        : { length: optimum, spent: 0 };
    signal.throwIfAborted();
    const features = await measureCold(file, { read: reading });
    this.record({ kind: "target", instance, length, stage: "targets", spent: this.charge(spent), ...features });
  }

  async run(solver: string, instance: string, stage: Stage, cap = Number.POSITIVE_INFINITY): Promise<void> {
    const { history, options } = this;
    const { signal } = options;
    const { byEffort } = this.tuning.settings;
    const seed = this.tuning.settings.seed + SEED_STRIDE * this.numberOfRun(solver, instance, stage);
    const subject = await this.subjectOf(instance);
    const definition =
      this.selectors.get(solver) ?? withProgram(history.solvers.get(solver) as SolverDefinition, options);
    const cutoff = Math.min(cap, history.cutoff);
    const target = history.targetOf(instance);
    const trial = await runTrial(subject, { solver: definition, seed, target, cutoff, byEffort, signal });
    signal.throwIfAborted();

    // The bundled EAX counts its effort, but not the start of its process.
    const isBundled = "type" in definition && definition.type === "eax" && !definition.command;
    const seconds = toFourPlaces(byEffort ? trial.effort + (isBundled ? START_UP_SECONDS : 0) : trial.seconds);
    const status = statusOf(trial, cutoff < history.cutoff);
    const { length, error } = trial;
    const spent = this.charge(seconds);
    this.record({ kind: "run", solver, instance, stage, seed, status, seconds, length, error, spent });
  }

  /** In the final test, all contestants get the same seeds, so that two which search alike do not differ by luck. */
  private numberOfRun(solver: string, instance: string, stage: Stage): number {
    if (stage !== "aside") return ++this.runsBegun;
    return 1 + this.history.runs.filter((run) => run.solver === solver && run.instance === instance).length;
  }

  /** By the clock, a piece of work is charged the time since the last ended, so that the charges add up to the time passed. */
  private charge(effort: number): number {
    const [since, now] = [this.chargedTo, performance.now()];
    this.chargedTo = now;
    return toFourPlaces(this.tuning.settings.byEffort ? effort + OVERHEAD_SECONDS : (now - since) / 1000);
  }

  private subjectOf(name: string): Promise<Subject> {
    const { instances, settings } = this.tuning;
    const { file } = instances.find((instance) => instance.name === name) as ListedInstance;
    const subject =
      this.subjects.get(name) ?? readInstance(file, settings.reading).then((instance) => new Subject(instance));
    this.subjects.set(name, subject);
    return subject;
  }
}
