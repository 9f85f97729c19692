// From the runs on an instance's neighbours to predictions and a schedule.
import { calculator } from "../engine/calculator.js";
import type { NeighbourSelector, Reserve } from "./model.js";
import { rankByScore } from "./ranking.js";
import { PENALTY } from "./scenario.js";
import type { Forecast, Neighbours, Slot } from "./schedule.js";
import { logSeconds, mean, SHORTEST_SECONDS, START_UP_SECONDS, toDigits } from "./statistics.js";

/** The further share of the weight that the reserve has for a wholly unfamiliar instance. */
const UNFAMILIAR_SHARE = 0.1;
/** Any further, and all the runs on smaller neighbours would pass for failures, which say nothing of who is best. */
const MOST_STRETCH = 3;
/** No turn is shorter than this share of the cutoff, nor than what the quicker neighbours need. */
const SHORTEST_TURN = { least: 1e-4, most: 0.05, quantile: 0.1 };

export type Records = Pick<NeighbourSelector, "runs" | "sizes" | "risk" | "reserve" | "objective">;

/**
 * How many times as long a run on this training instance is taken to last on the one at hand. In proportion to the size, so
 * that neighbours of the same kind are of use though their sizes differ.
 */
export const stretchOf = ({ sizes }: Pick<Records, "sizes">, { cities }: Neighbours, row: number): number =>
  sizes && cities ? Math.max(1 / MOST_STRETCH, Math.min(MOST_STRETCH, cities / sizes[row])) : 1;

/** What is needed again and again of one training instance's runs, by solver. */
interface Summary {
  cutoff: number;
  par10: Float64Array;
  logPar10: Float64Array;
  /** `most` places for each solver: Infinity for a failure, and NaN where it has no further run. */
  times: Float64Array;
  most: number;
}

/** Training plans for each instance many times, and a solve for the few that are its neighbours. */
const summaries = new WeakMap<Records["runs"][number], Summary>();

function summaryOf(runs: Records["runs"][number], cutoff: number): Summary {
  const known = summaries.get(runs);
  if (known?.cutoff === cutoff) return known;
  const par10 = Float64Array.from(runs, (own) => mean(own.map((seconds) => seconds ?? PENALTY * cutoff)));
  const most = Math.max(...runs.map(({ length }) => length));
  const times = new Float64Array(runs.length * most).fill(Number.NaN);
  for (const [solver, own] of runs.entries())
    times.set(
      own.map((seconds) => seconds ?? Number.POSITIVE_INFINITY),
      solver * most,
    );
  const summary = { cutoff, par10, logPar10: par10.map(logSeconds), times, most };
  summaries.set(runs, summary);
  return summary;
}

/** Each solver's predicted seconds are the geometric mean of its PAR10 on the neighbours. */
export function forecastFrom(records: Records, neighbours: Neighbours, cutoff: number): Forecast {
  const { rows, weights } = neighbours;
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const logs = new Float64Array(records.risk.length);
  for (let at = 0; at < rows.length; at++) {
    const { logPar10 } = summaryOf(records.runs[rows[at]], cutoff);
    const stretch = Math.log10(stretchOf(records, neighbours, rows[at]));
    for (let solver = 0; solver < logs.length; solver++) logs[solver] += weights[at] * (logPar10[solver] + stretch);
  }
  const seconds = Array.from(logs, (sum) => 10 ** (sum / total));
  return { seconds, ranking: rankByScore(seconds), neighbours };
}

/** Each solver's mean result on the neighbours. `values` is by training instance and solver. */
export function qualityOn(values: number[][], { rows, weights }: Neighbours): number[] {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return values[0].map(
    (_, solver) => rows.reduce((sum, row, at) => sum + weights[at] * values[row][solver], 0) / total,
  );
}

/** The runs as the kernel takes them, and the least PAR10 on each neighbour. */
function tabulate(records: Records, neighbours: Neighbours, solvers: number[], cutoff: number) {
  const { rows } = neighbours;
  const known = rows.map((row) => summaryOf(records.runs[row], cutoff));
  const most = Math.max(...known.map((summary) => summary.most));
  const times = new Float64Array(rows.length * solvers.length * most).fill(Number.NaN);
  const least = new Float64Array(rows.length).fill(Number.POSITIVE_INFINITY);
  for (let at = 0, cell = 0; at < rows.length; at++) {
    const own = known[at];
    const stretch = stretchOf(records, neighbours, rows[at]);
    for (const solver of solvers) {
      for (let run = 0; run < own.most; run++) {
        const seconds = stretch * own.times[solver * own.most + run];
        times[cell + run] = seconds > cutoff ? Number.POSITIVE_INFINITY : seconds;
      }
      least[at] = Math.min(least[at], stretch * own.par10[solver]);
      cell += most;
    }
  }
  return { times, least };
}

/** The steps of one solver in a row make one turn. The choice is the solver that is expected to solve most. */
function slotsOf(steps: Float64Array, solvers: number[]): Slot<number>[] {
  const slots: Slot<number>[] = [];
  const solved = new Map<number, number>();
  for (let at = 0; at < steps.length; at += 3) {
    const solver = solvers[steps[at]];
    solved.set(solver, (solved.get(solver) ?? 0) + steps[at + 2]);
    if (slots.at(-1)?.solver !== solver) slots.push({ solver, seconds: 0, role: "presolver" });
    slots[slots.length - 1].seconds = toDigits(slots[slots.length - 1].seconds + steps[at + 1], 3);
  }
  const [choice] = [...solved].reduce((a, b) => (b[1] > a[1] ? b : a));
  const first = slots.findIndex(({ solver }) => solver === choice);
  for (const slot of slots.slice(first)) slot.role = slot.solver === choice ? "choice" : "fallback";
  return slots;
}

/** The neighbours and then the reserve, with weights that add up to 1. */
function withReserve(neighbours: Neighbours, reserve: Reserve = { rows: [], share: 0 }): Neighbours {
  const { rows, weights, unfamiliarity = 0 } = neighbours;
  const total = weights.reduce((sum, weight) => sum + weight);
  const share =
    reserve.rows.length > 0 ? reserve.share + (1 - reserve.share) * UNFAMILIAR_SHARE * unfamiliarity ** 2 : 0;
  return {
    ...neighbours,
    rows: [...rows, ...reserve.rows],
    weights: [
      ...weights.map((weight) => (1 - share) * (weight / total)),
      ...reserve.rows.map(() => share / reserve.rows.length),
    ],
  };
}

/** The turns that would have served the neighbours best, within `available` seconds of a training `cutoff`. */
export function turnsFor(
  records: Records,
  neighbours: Neighbours,
  solvers: number[],
  available: number,
  cutoff: number,
): Slot<number>[] {
  const all = withReserve(neighbours, records.reserve);
  const { times, least } = tabulate(records, all, solvers, cutoff);
  const { length } = neighbours.rows;
  const quick = least.subarray(0, length).sort()[Math.floor(SHORTEST_TURN.quantile * length)];
  const shortest = Math.min(Math.max(quick, SHORTEST_TURN.least * cutoff), SHORTEST_TURN.most * cutoff);
  const horizon = Math.max(SHORTEST_SECONDS, Math.min(available, cutoff));
  const risk = Float64Array.from(solvers, (solver) => records.risk[solver]);
  const steps = calculator().planTurns(
    times,
    Float64Array.from(all.weights),
    risk,
    shortest,
    cutoff,
    horizon,
    PENALTY * horizon,
    records.objective === "geometric" ? START_UP_SECONDS : 0,
  );
  return slotsOf(steps, solvers);
}
