import { Selector } from "../choosing/selector.js";
import { VERSION } from "../core/manifest.js";
import { inSlices, nextSlice } from "../core/time-slices.js";
import type { Instance } from "../instances/instance.js";
import { isOnlyTour } from "../instances/problem.js";
import type { Reduction } from "../instances/reduction/reduce.js";
import { applyRules } from "../instances/rules/rules.js";
import { checkOptions } from "./check-options.js";
import { Clock } from "./clock.js";
import type { Host } from "./host.js";
import { givenTour, jobOf, proofFor } from "./job.js";
import { Judge } from "./judge.js";
import { Loop } from "./loop.js";
import { cutoffOf, DEFAULTS, type SolveOptions } from "./options.js";
import { NOBODY, progressOf, routeOf, runOf, shortfallOf, toFourPlaces } from "./outcome.js";
import { prepare } from "./preparation.js";
import type { Solution } from "./solution.js";
import { Placement } from "./threads/placement.js";

/** For each city, as measured on a million: checking the last tour, and listing its ids. A segment needs its direction too. */
const FINISHING_SECONDS = { city: 0.7e-6, segment: 3e-6 };

/** One solve: the problem and a first tour, the policies, the loop, and the solution. `reduced` saves reducing it again. */
export async function solveOn(
  host: Host,
  given: Instance,
  options: SolveOptions,
  reduced?: Reduction,
): Promise<Solution> {
  checkOptions(options);
  const { effort = Number.POSITIVE_INFINITY, target, solver, signal, onProgress, onWarning } = options;
  const reserve =
    FINISHING_SECONDS[given?.segmentEnds ? "segment" : "city"] * (given?.dimension ?? 0) + (options.reserve ?? 0);
  const clock = new Clock(cutoffOf(options), options.startedAt, reserve);
  const { instance, earlier } = applyRules(given, options);
  const threads = options.threads === "all" ? (await host.pool()).size : (options.threads ?? DEFAULTS.threads);
  const { input, reduction } = await prepare(
    host,
    instance,
    options,
    Math.min(clock.cutoff, effort / threads),
    instance === given ? reduced : undefined,
  );
  const { problem, members } = input;
  const places = Array.from(
    { length: threads },
    (_, thread) => new Placement(host.pool, problem, options.worker ?? (thread > 0 ? true : undefined)),
  );
  try {
    const judge = new Judge(instance, reduction, target);
    const rough = () => places[0].firstTour();
    const first = await (earlier ? givenTour(judge, earlier, rough, onWarning) : rough());
    await nextSlice();
    const [start, cost] = await inSlices(judge.check(first));
    judge.offer(start, cost);
    if (isOnlyTour(problem, start)) judge.best.prove(judge.best.cost);
    if (onProgress) await inSlices(judge.measure(start));
    const spent = (): number => toFourPlaces(loop.runs.reduce((sum, run) => sum + run.effort, 0));
    const onChange = onProgress && (() => onProgress(progressOf(judge, clock.since(), spent())));

    const started = clock.elapsed();
    const job = jobOf(judge, options);
    const loop = new Loop({ members, job, judge, clock, effort: effort / threads, signal, onChange });
    const selector = new Selector(input, loop, {
      ...{ solver, threads, onWarning, secondsLeft: () => clock.left() },
      ...{ stopWhenConverged: job.stopWhenConverged, certainty: job.certainty },
      ...{ fallback: options.fallback !== false, proof: proofFor(options) },
    });
    const policies = await selector.policies();
    onChange?.();
    const status = await loop.run(policies, places);
    // Solves with the same cutoff end together.
    await nextSlice();

    for (const run of loop.runs) if (run.end === "failed") selector.failover.note(run);
    const shortfall = shortfallOf(status, loop, judge, options, clock);
    if (shortfall) onWarning?.(shortfall);
    for (const { tour } of [judge.best, ...loop.runs]) if (tour) await inSlices(judge.measure(tour));
    const route = await inSlices(routeOf(judge, onWarning));
    const { line, predictions, prediction } = selector.choice;
    const features = prediction?.featureSeconds ?? 0;
    const selection = Math.max(0, toFourPlaces(selector.seconds - features));
    return {
      ...{ ...route, status, solver: judge.finder ?? NOBODY, choice: line },
      seconds: { features, selection, solve: clock.since(started + selector.seconds), total: clock.since() },
      effort: spent(),
      ...(predictions && { predictions }),
      ...{ runs: loop.runs.map((run) => runOf(run, judge)), version: VERSION },
      ...(loop.certificate && { certificate: loop.certificate }),
    };
  } finally {
    await Promise.all(places.map((place) => place.leave()));
  }
}
