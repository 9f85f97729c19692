import { Selector } from "../choosing/selector.js";
import { InputError } from "../core/errors.js";
import { VERSION } from "../core/manifest.js";
import { nextSlice } from "../core/time-slices.js";
import { withEngine } from "../engine/create-engine.js";
import type { Tour } from "../engine/engine.js";
import { tourCities } from "../instances/cities.js";
import type { CityId, Instance } from "../instances/instance.js";
import type { Problem } from "../instances/problem.js";
import type { Reduction } from "../instances/reduction/reduce.js";
import { isValidTour } from "../instances/valid-tour.js";
import { Clock } from "./clock.js";
import type { Host } from "./host.js";
import { checkedCost, Judge } from "./judge.js";
import { Loop, type LoopSettings } from "./loop.js";
import { cutoffOf, DEFAULTS, type SolveOptions } from "./options.js";
import { checkOptions } from "./options-schema.js";
import { NOBODY, progressOf, routeOf, runOf, toFourPlaces, whyNoTour } from "./outcome.js";
import { prepare } from "./preparation.js";
import type { Solution } from "./solution.js";
import { Placement } from "./threads/placement.js";

/** For each city, as measured on a million: checking the last tour, and listing its ids. */
const FINISHING_SECONDS = 0.7e-6;

const quickTour = (problem: Problem) => withEngine(problem, (engine) => engine.spaceFillingTour());

function givenTour(instance: Instance, { problem, toNodes }: Reduction, ids: readonly CityId[]): Tour {
  const tour = toNodes(tourCities(instance, ids));
  if (isValidTour(problem, tour)) return tour;
  if (instance.fixedEdges.length === 0 && (instance.path?.start ?? instance.path?.end) === undefined) {
    // The cities lie on a line, and the reduction has already put them in their best order.
    return quickTour(problem);
  }
  throw new InputError("the tour to start from lacks a fixed edge, or does not have the path's start and end");
}

function jobOf(instance: Instance, reduction: Reduction, options: SolveOptions): LoopSettings["job"] {
  const { target, converge, certainty, initialTour, seed = DEFAULTS.seed } = options;
  const { problem } = reduction;
  return {
    ...{ problem, seed, certainty },
    ...(initialTour ? { initialTour: givenTour(instance, reduction, initialTour) } : { firstTour: quickTour(problem) }),
    stopWhenConverged: target === undefined && converge !== false,
    target: target === undefined ? undefined : reduction.costWithin(target),
  };
}

/** One solve: the problem and a first tour, the policies, the loop, and the solution. Other work goes on between these. */
export async function solveOn(host: Host, instance: Instance, options: SolveOptions): Promise<Solution> {
  checkOptions(options);
  const { effort = Number.POSITIVE_INFINITY, onWarning } = options;
  const cutoff = cutoffOf(options);
  const reserve = FINISHING_SECONDS * (instance?.dimension ?? 0) + (options.reserve ?? 0);
  const clock = new Clock(cutoff, options.startedAt, reserve);
  const threads = options.threads === "all" ? (await host.pool()).size : (options.threads ?? DEFAULTS.threads);
  const { input, reduction } = await prepare(host, instance, options, Math.min(cutoff, effort / threads));

  await nextSlice();
  const job = jobOf(instance, reduction, options);
  const judge = new Judge(instance, reduction, options.target);
  const start = (job.initialTour ?? job.firstTour) as Tour;
  await nextSlice();
  judge.offer(start, checkedCost(job.problem, start));
  // Where costs are rounded, a search could not tell that the tour it starts from is short enough already.
  if (judge.meetsTarget(start, judge.best.cost)) job.target = judge.best.cost;
  // Three nodes have only one tour.
  if (job.problem.size <= 3) judge.best.prove(judge.best.cost);
  const onChange = () => options.onProgress?.(progressOf(judge, clock.since()));

  const started = clock.elapsed();
  const { signal, solver, worker } = options;
  const loop = new Loop({ members: input.members, job, judge, clock, effort: effort / threads, signal, onChange });
  const selector = new Selector(input, loop, {
    ...{ solver, threads, onWarning, secondsLeft: () => clock.left() },
    ...{ hasTarget: options.target !== undefined, fallback: options.fallback !== false },
  });
  const places = (await selector.policies()).map((policy, thread) => ({
    policy,
    place: new Placement(host.pool, job.problem, worker ?? (thread > 0 ? true : undefined)),
  }));
  onChange();
  const status = await loop.run(places).finally(() => Promise.all(places.map(({ place }) => place.leave())));

  for (const run of loop.runs) if (run.end === "failed") selector.failover.note(run);
  if (!judge.finder && status === "cutoff" && !job.initialTour) {
    onWarning?.(whyNoTour(loop.runs, clock.left() > 0 ? `the effort of ${effort}` : `the cutoff of ${cutoff} s`));
  }
  const { line, predictions, prediction } = selector.choice;
  const features = prediction?.featureSeconds ?? 0;
  const selection = Math.max(0, toFourPlaces(selector.seconds - features));
  const [route, runs] = [routeOf(judge, onWarning), loop.runs.map((run) => runOf(run, judge))];
  return {
    ...{ ...route, status, solver: judge.finder ?? NOBODY, choice: line },
    seconds: { features, selection, solve: clock.since(started + selector.seconds), total: clock.since() },
    effort: toFourPlaces(loop.runs.reduce((sum, run) => sum + run.effort, 0)),
    ...(predictions && { predictions }),
    ...{ runs, version: VERSION },
  };
}
