import { REPLAY_ROUNDING, type Success } from "../../models/simulate.js";
import { mean, quantile, toDigits } from "../../models/statistics.js";
import type { Evaluation, InstanceResult } from "./evaluate.js";
import { groupOf } from "./folds.js";
import { measureIn } from "./tables.js";

/** The verdict's measure over some of the instances. */
export interface Slice {
  label: string;
  instances: number;
  selector: number;
  singleBest: number;
  virtualBest: number;
}

export interface Curve {
  label: string;
  kind: "selector" | "virtual best" | "solver";
  /** The share of all instances that is solved by each time, in order of time. */
  points: { seconds: number; solved: number }[];
}

const MOST_GROUPS = 15;
const SIZE_CLASSES = 5;

function slicesBy(evaluation: Evaluation, labels: string[]): Slice[] {
  const { loss, figure } = measureIn(evaluation);
  const over = (costs: number[]) => figure(mean(costs.map(loss)));
  return [...new Set(labels)].map((label) => {
    const own = evaluation.instances.filter((_, row) => labels[row] === label);
    return {
      label,
      instances: own.length,
      selector: over(own.map(({ selector }) => selector.par10)),
      singleBest: over(own.map(({ singleBest }) => singleBest)),
      virtualBest: over(own.map(({ virtualBest }) => virtualBest)),
    };
  });
}

/** The largest groups, and the rest as one. */
export function byGroup(evaluation: Evaluation): Slice[] {
  const labels = evaluation.scenario.instances.map(groupOf);
  const sizes = new Map<string, number>();
  for (const label of labels) sizes.set(label, (sizes.get(label) ?? 0) + 1);
  const largest = [...sizes].sort((a, b) => b[1] - a[1]).map(([label]) => label);
  const rest = `${largest.length - MOST_GROUPS + 1} smaller groups`;
  const shown = largest.length > MOST_GROUPS ? [...largest.slice(0, MOST_GROUPS - 1), rest] : largest;
  const slices = slicesBy(
    evaluation,
    labels.map((label) => (shown.includes(label) ? label : rest)),
  );
  return slices.sort((a, b) => shown.indexOf(a.label) - shown.indexOf(b.label));
}

/** Classes of about equal count, by the feature that is named like a size, or else the first. */
export function bySize(evaluation: Evaluation): { feature: string; slices: Slice[] } | undefined {
  const { scenario } = evaluation;
  const named = scenario.features.find(({ name }) => /(^|\.)(cities|nodes|n|size|dimension)$/i.test(name));
  const feature = named ?? scenario.features.at(0);
  const known = feature?.values.filter(Number.isFinite) ?? [];
  if (!feature || known.length === 0) return undefined;
  const tops = Array.from({ length: SIZE_CLASSES }, (_, index) => quantile(known, (index + 1) / SIZE_CLASSES));
  const classOf = (value: number): number => tops.findIndex((top) => value <= top);
  const names = tops.map((_, index) => {
    const own = known.filter((value) => classOf(value) === index);
    return [...new Set([0, 1].map((end) => toDigits(quantile(own, end), 6)))].join(" to ");
  });
  const order = [...names, "unknown"];
  const slices = slicesBy(
    evaluation,
    feature.values.map((value) => names[classOf(value)] ?? "unknown"),
  );
  return { feature: feature.name, slices: slices.sort((a, b) => order.indexOf(a.label) - order.indexOf(b.label)) };
}

/** The instances on which the selector lost most against the best solver. */
export function costliestMistakes(evaluation: Evaluation, count: number): InstanceResult[] {
  const { loss } = measureIn(evaluation);
  const regret = ({ selector, virtualBest }: InstanceResult): number => loss(selector.par10) - loss(virtualBest);
  return evaluation.instances
    .filter(({ selector, virtualBest }) => selector.free.par10 - virtualBest > REPLAY_ROUNDING * Math.abs(virtualBest))
    .sort((a, b) => regret(b) - regret(a))
    .slice(0, count);
}

export function solvedCurves({ scenario, scores, instances }: Evaluation): Curve[] {
  const curve = (label: string, kind: Curve["kind"], successes: Success[]): Curve => {
    let solved = 0;
    const points = successes
      .sort((a, b) => a.seconds - b.seconds)
      .map(({ seconds, chance }) => {
        solved += chance / instances.length;
        return { seconds, solved };
      });
    return { label, kind, points };
  };
  const successesOf = (solverAt: (row: number) => string): Success[] =>
    scenario.instances.flatMap(({ runs }, row) => {
      const times = runs[scenario.solvers.indexOf(solverAt(row))];
      return times.filter((time) => time <= scenario.cutoff).map((seconds) => ({ seconds, chance: 1 / times.length }));
    });
  return [
    curve(
      "virtual best",
      "virtual best",
      successesOf((row) => instances[row].bestSolver),
    ),
    curve(
      "selector",
      "selector",
      instances.flatMap(({ selector }) => selector.successes),
    ),
    ...scores.solvers.map(({ solver }) =>
      curve(
        solver,
        "solver",
        successesOf(() => solver),
      ),
    ),
  ];
}
