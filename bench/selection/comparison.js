// Real runs of selectors: whole processes, interleaved, with intervals from a bootstrap over instances.
import { bootstrap, intervalOf } from "../../dist/experiments/evaluation/bootstrap.js";
import { record } from "../speed/record.js";
import { score } from "../speed/scores.js";
import { geometricMean, mean } from "../support/script.js";
import { runSideBySide } from "../support/side-by-side.js";

const SEEDS = 3;

/** Gives, by label, the entry's `runs`, its PAR10 on each instance as `times`, and how many runs it has `solved`. */
export async function compare(name, instances, entries, cutoff) {
  const runs = await runSideBySide({ name, settings: { cutoff }, instances, entries, seeds: SEEDS });
  record(name, cutoff, runs);
  return Object.fromEntries(
    entries.map(({ label }) => {
      const { byInstance, solved, runs: all } = score(runs, label, cutoff);
      const times = instances.map((one) => byInstance.get(one.name));
      return [label, { times, solved: `${solved}/${all}`, runs: runs.filter(({ solver }) => solver === label) }];
    }),
  );
}

export const OVERVIEW = ["geometric mean", "PAR10", "runs solved"];

export const overview = (results) =>
  Object.entries(results).map(([label, { times, solved }]) => [
    ...[label, `${geometricMean(times).toFixed(3)} s`, `${mean(times).toFixed(2)} s`, solved],
  ]);

/** A function of the means of some series, with its 95% interval. */
export function withInterval(series, figure, format) {
  const resampled = series.map(bootstrap([...series[0].keys()], 1));
  const interval = intervalOf(resampled[0].map((_, draw) => figure(...resampled.map((means) => means[draw]))));
  return `${format(figure(...series.map(mean)))} (${interval.map(format).join(" to ")})`;
}

const asRatio = (ratio) => ratio.toFixed(2);

/** Of PAR10, and of the geometric mean. */
export const ratios = (ours, theirs) => [
  withInterval([ours, theirs], (a, b) => a / b, asRatio),
  withInterval([ours.map((time, at) => Math.log(time / theirs[at]))], Math.exp, asRatio),
];
