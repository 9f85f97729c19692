import { InputError } from "../core/errors.js";
import { withEngine } from "../engine/create-engine.js";
import { fromHome, tourCities } from "../instances/cities.js";
import type { CityId, Instance } from "../instances/instance.js";
import type { Problem } from "../instances/problem.js";
import type { Reduction } from "../instances/reduction/reduce.js";
import { isValidTour } from "../instances/valid-tour.js";
import type { Slot } from "../models/schedule.js";
import { type Job, within } from "../solvers/solver.js";
import { type Choice, type Circumstances, chooseByModel, chooseByName, chooseOpening, chosenSolver } from "./choice.js";
import { Clock } from "./clock.js";
import { Failover } from "./failover.js";
import type { Host } from "./host.js";
import { Incumbent } from "./incumbent.js";
import { checkOptions, DEFAULTS, type SolveOptions } from "./options.js";
import { boundOf, routeOf } from "./outcome.js";
import { prepare } from "./preparation.js";
import { race } from "./race.js";
import { nextSlice } from "./running/time-slices.js";
import type { Solution } from "./solution.js";
import { planThreads, type ThreadPlan } from "./thread-plans.js";

/** Up to this many nodes, all tours are the same. */
const ONE_TOUR_UP_TO = 3;
/** Turns are planned for reaching the optimum. Becoming sure of it takes about this many times as long. */
const TIME_TO_CONVERGE = 3;

/** For each city: checking the last tour, and listing its ids. */
const FINISHING_SECONDS = 0.7e-6;

const quickTour = (problem: Problem) => withEngine(problem, (engine) => engine.spaceFillingTour());

function startingTour(instance: Instance, { problem, toNodes }: Reduction, ids: readonly CityId[]): Int32Array {
  const tour = toNodes(tourCities(instance, ids));
  if (isValidTour(problem, tour)) return tour;
  if (instance.fixedEdges.length === 0 && (instance.path?.start ?? instance.path?.end) === undefined) {
    // The cities lie on a line, and the reduction has already put them in their best order.
    return quickTour(problem);
  }
  throw new InputError("the tour to start from lacks a fixed edge, or does not have the path's start and end");
}

/** One solve, from its prepared problem to its solution. */
class Solve {
  private readonly incumbent: Incumbent;
  private readonly job: Omit<Job, "seed">;
  private choice?: Choice;
  private choosingSeconds = 0;

  constructor(
    private readonly circumstances: Circumstances,
    reduction: Reduction,
    private readonly options: SolveOptions,
  ) {
    const { instance, problem } = circumstances;
    const { target, converge, certainty } = options;
    const initialTour = options.initialTour && startingTour(instance, reduction, options.initialTour);
    const stopWhenConverged = target === undefined && converge !== false;
    this.job = {
      problem,
      initialTour,
      certainty,
      stopWhenConverged,
      target: target === undefined ? undefined : reduction.costWithin(target),
    };
    this.incumbent = new Incumbent(instance, reduction, target);
    if (!initialTour) this.job.firstTour = quickTour(problem);
    this.incumbent.offer(initialTour ?? (this.job.firstTour as Int32Array));
    if (problem.size <= ONE_TOUR_UP_TO) this.incumbent.prove(this.incumbent.cost);
  }

  private get finder(): string {
    return this.incumbent.solver ?? chosenSolver(this.choice as Choice);
  }

  async run(threads: number, mayRunInline: boolean, stopper: AbortController): Promise<Solution> {
    const { incumbent, job, options } = this;
    const { instance, solvers, clock } = this.circumstances;
    const started = clock.elapsed();
    const plans = await this.plan(threads);
    const faults = this.reportProgress(stopper);
    const { status, runs } = await race({
      ...{ solvers, job, incumbent, clock, signal: stopper.signal },
      plans: plans.map((plan) => ({ ...plan, mayRunInline: plan.mayRunInline && mayRunInline })),
      failover: new Failover(
        () => (options.fallback === false ? [] : (this.choice as Choice).ranking),
        options.onWarning,
      ),
    });
    if (faults.length > 0) throw faults[0];
    if (!incumbent.solver && status === "cutoff" && !job.initialTour) {
      options.onWarning?.(
        `there was no time to search within the cutoff of ${clock.cutoff} s, so the tour is only a rough first one`,
      );
    }
    const { line, predictions, prediction } = this.choice as Choice;
    const features = prediction?.featureSeconds ?? 0;
    const selection = Math.max(0, Math.round(1e4 * (this.choosingSeconds - features)) / 1e4);
    return {
      ...routeOf(instance, incumbent, options.onWarning),
      ...{ status, solver: this.finder, choice: line },
      seconds: { features, selection, solve: clock.since(started + this.choosingSeconds), total: clock.since() },
      ...(predictions && { predictions }),
      runs,
    };
  }

  private async plan(threads: number): Promise<ThreadPlan[]> {
    const { circumstances } = this;
    const { solver, seed = DEFAULTS.seed } = this.options;
    const named = circumstances.solvers.find(({ id }) => id === solver);
    this.choice = named ? chooseByName(named, circumstances) : threads === 1 ? chooseOpening(circumstances) : undefined;
    if (this.choice && !named)
      return [{ schedule: this.turnsOf(this.choice), rest: () => this.chooseByModel(), seed, mayRunInline: true }];
    const schedule = this.choice?.schedule ?? (await this.chooseByModel());
    return planThreads({ ...(this.choice as Choice), schedule }, circumstances.solvers, threads, seed);
  }

  private async chooseByModel(): Promise<Slot[]> {
    const { clock } = this.circumstances;
    const started = clock.elapsed();
    this.choice = await chooseByModel(this.circumstances);
    this.job.hints = this.choice.prediction?.hints;
    this.choosingSeconds = clock.since(started);
    return this.turnsOf(this.choice);
  }

  private turnsOf({ schedule }: Choice): Slot[] {
    return schedule.map((slot) => ({
      ...slot,
      seconds: slot.seconds * (this.job.target === undefined ? TIME_TO_CONVERGE : 1),
    }));
  }

  /** Gives the list for what the listener throws, which would otherwise pass for a failure of the solver. */
  private reportProgress(stopper: AbortController): unknown[] {
    const { incumbent } = this;
    const faults: unknown[] = [];
    if (!this.options.onProgress) return faults;
    incumbent.onChange = () => {
      try {
        const { instance, clock } = this.circumstances;
        const { length, cities } = incumbent;
        const progress = { seconds: clock.since(), solver: this.finder, length, ...boundOf(incumbent) };
        // Few listeners want the tour, and none wants it in a log.
        const get = () => fromHome(instance, cities).map((city) => instance.ids[city]);
        this.options.onProgress?.(Object.defineProperty(progress, "tour", { get }));
      } catch (error) {
        faults.push(error);
        stopper.abort();
      }
    };
    incumbent.onChange();
    return faults;
  }
}

/** Without `mayRunInline` it never searches in the caller's thread, so that several solves at once use several cores. */
export async function solveOn(
  host: Host,
  instance: Instance,
  options: SolveOptions,
  mayRunInline = true,
): Promise<Solution> {
  checkOptions(options);
  const clock = new Clock(
    options.cutoff ?? DEFAULTS.cutoff,
    options.startedAt,
    FINISHING_SECONDS * (instance?.dimension ?? 0) + (options.reserve ?? 0),
  );
  await nextSlice();
  const { circumstances, reduction } = await prepare(host, instance, options, clock);
  const threads = await host.threadsFor(options.threads ?? DEFAULTS.threads);
  return within(options.signal, (stopper) =>
    new Solve(circumstances, reduction, options).run(threads, mayRunInline, stopper),
  );
}
