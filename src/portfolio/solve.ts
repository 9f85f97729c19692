import { InputError, quoted } from "../core/errors.js";
import { createEngine } from "../engine/create-engine.js";
import { fromHome, tourCities } from "../instances/cities.js";
import { describeInstance, unitOf } from "../instances/describe.js";
import { forbiddenLegs } from "../instances/forbidden.js";
import type { CityId, Instance } from "../instances/instance.js";
import type { Reduction } from "../instances/reduction/reduce.js";
import { listSome } from "../models/model.js";
import { isValidTour } from "../tours/check.js";
import { chooseByModel, chooseByName, chosenSolver } from "./choice.js";
import { Clock } from "./clock.js";
import { Failover } from "./failover.js";
import { Incumbent } from "./incumbent.js";
import { checkOptions, DEFAULTS, type SolveOptions } from "./options.js";
import { prepare } from "./preparation.js";
import { race, type Status } from "./race.js";
import { planThreads } from "./thread-plans.js";
import type { SolverRun } from "./turn.js";

export interface Solution {
  name: string;
  dimension: number;
  /** What the instance was read as, in words. */
  read: string;
  /** The solver that found the tour. */
  solver: string;
  /** In the instance's units. */
  length: number;
  /** Of the length, where the instance has one: km, m, mi, s, min or h. */
  unit?: string;
  /** The instance's ids, each once. */
  tour: CityId[];
  /** The cities' names in the order of the tour, where they have any. */
  names?: string[];
  /** Present if no tour was found without a forbidden leg: the ids at the ends of each that this one has. */
  forbiddenLegs?: [CityId, CityId][];
  status: Status;
  /** No tour is shorter. */
  lowerBound?: number;
  /** How far the length is above the lower bound, as a share of it. */
  gap?: number;
  seconds: { features: number; selection: number; solve: number; total: number };
  /** The predicted seconds to the optimum, by solver, where a model chose. */
  predictions?: Record<string, number>;
  /** Each solver's turn, in the order of starting. */
  runs: SolverRun[];
}

/** Up to this many nodes, all tours are the same. */
const ONE_TOUR_UP_TO = 3;

function startingTour(instance: Instance, { problem, toNodes }: Reduction, ids: readonly CityId[]): Int32Array {
  const tour = toNodes(tourCities(instance, ids));
  if (isValidTour(problem, tour)) return tour;
  if (instance.fixedEdges.length === 0 && (instance.path?.start ?? instance.path?.end) === undefined) {
    // The cities lie on a line, and the reduction has already put them in their best order.
    return createEngine(problem).spaceFillingTour();
  }
  throw new InputError("the tour to start from lacks a fixed edge, or does not have the path's start and end");
}

function boundOf(incumbent: Incumbent): Pick<Solution, "lowerBound" | "gap"> {
  const lowerBound = incumbent.lowerBound();
  if (lowerBound === undefined) return {};
  const excess = incumbent.length - lowerBound;
  return excess === 0 || lowerBound > 0 ? { lowerBound, gap: excess && excess / lowerBound } : { lowerBound };
}

function warningOf(legs: [number, number][], { ids, names }: Instance, isProven: boolean): string {
  const label = (city: number) => quoted(names?.[city] || ids[city]);
  const listed = listSome(legs.map(([from, to]) => `from ${label(from)} to ${label(to)}`));
  return `no tour ${isProven ? "exists" : "was found"} without a forbidden leg; this one goes ${listed}`;
}

/** Chooses a solver and runs it, under one cutoff, and gives the best tour found. */
export const solve = (instance: Instance, options: SolveOptions = {}): Promise<Solution> =>
  solveWhere(instance, options, false);

/** The same, never in the caller's thread, so that several solves at once use several cores. */
export const solveApart = (instance: Instance, options: SolveOptions): Promise<Solution> =>
  solveWhere(instance, options, true);

async function solveWhere(instance: Instance, options: SolveOptions, apart: boolean): Promise<Solution> {
  checkOptions(options);
  const { cutoff = DEFAULTS.cutoff, seed = DEFAULTS.seed, threads = DEFAULTS.threads, target } = options;
  const clock = new Clock(cutoff, options.startedAt);
  const { circumstances, reduction } = await prepare(instance, options, clock);
  const { problem, solvers } = circumstances;
  const initialTour = options.initialTour && startingTour(instance, reduction, options.initialTour);
  const incumbent = new Incumbent(instance, reduction, target);
  incumbent.offer(initialTour ?? createEngine(problem).spaceFillingTour());
  if (problem.size <= ONE_TOUR_UP_TO) incumbent.prove(incumbent.cost);

  const choosingFrom = clock.elapsed();
  const named = solvers.find(({ id }) => id === options.solver);
  const choice = named ? chooseByName(named, circumstances) : await chooseByModel(circumstances);
  const selection = named ? 0 : clock.since(choosingFrom + choice.featureSeconds);

  const solvingFrom = clock.elapsed();
  const finder = () => incumbent.solver ?? chosenSolver(choice);
  const listener = new AbortController();
  incumbent.onChange = () => {
    try {
      options.onProgress?.({
        seconds: clock.since(),
        solver: finder(),
        length: incumbent.length,
        ...boundOf(incumbent),
      });
    } catch (error) {
      // It would otherwise pass for a failure of the solver.
      listener.abort(error);
    }
  };
  incumbent.onChange();
  const { status, runs } = await race({
    solvers,
    plans: planThreads(choice, solvers, threads, seed).map((plan) => (apart ? { ...plan, mayRunInline: false } : plan)),
    failover: new Failover(options.fallback === false ? [] : choice.ranking, (message) => options.onWarning?.(message)),
    job: {
      problem,
      initialTour,
      target: target === undefined ? undefined : reduction.costWithin(target),
      stopWhenConverged: target === undefined && options.converge !== false,
    },
    incumbent,
    clock,
    signal: options.signal ? AbortSignal.any([options.signal, listener.signal]) : listener.signal,
  });
  listener.signal.throwIfAborted();

  const { name, dimension, ids, names } = instance;
  const cities = fromHome(instance, incumbent.cities);
  const forbidden = forbiddenLegs(instance, cities);
  if (forbidden.length > 0) options.onWarning?.(warningOf(forbidden, instance, status === "optimal"));
  const unit = unitOf(instance);
  return {
    name,
    dimension,
    read: describeInstance(instance),
    solver: finder(),
    length: incumbent.length,
    ...(unit && { unit }),
    tour: cities.map((city) => ids[city]),
    ...(names && { names: cities.map((city) => names[city]) }),
    ...(forbidden.length > 0 && {
      forbiddenLegs: forbidden.map(([from, to]): [CityId, CityId] => [ids[from], ids[to]]),
    }),
    status,
    ...boundOf(incumbent),
    seconds: { features: choice.featureSeconds, selection, solve: clock.since(solvingFrom), total: clock.since() },
    ...(choice.predictions && { predictions: choice.predictions }),
    runs,
  };
}
