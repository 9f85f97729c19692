// Real runs on the instances set aside: whole processes, interleaved, with intervals from a bootstrap over instances.
import { bootstrap, intervalOf } from "../../dist/experiments/evaluation/bootstrap.js";
import { record } from "../speed/record.js";
import { score } from "../speed/scores.js";
import { freezeBuild, solveEntry } from "../support/build.js";
import { mean, projectPath } from "../support/script.js";
import { runSideBySide } from "../support/side-by-side.js";

const SEEDS = 3;

/** Times `solve` with each label's flags. Gives each one's PAR10 on each instance, and its runs `solved`. */
export async function compare(name, instances, flagsByLabel, cutoff) {
  const build = freezeBuild(projectPath("dist"));
  const entries = Object.entries(flagsByLabel).map(([label, flags]) => solveEntry(label, build, { ...flags, cutoff }));
  const runs = await runSideBySide({ name, settings: { cutoff }, instances, entries, seeds: SEEDS });
  record(name, cutoff, runs);
  return Object.fromEntries(
    entries.map(({ label }) => {
      const { byInstance, solved, runs: all } = score(runs, label, cutoff);
      return [label, { times: instances.map((one) => byInstance.get(one.name)), solved: `${solved}/${all}` }];
    }),
  );
}

/** A function of the means of some series, with its 95% interval. */
export function withInterval(series, figure, format) {
  const resampled = series.map(bootstrap([...series[0].keys()], 1));
  const interval = intervalOf(resampled[0].map((_, draw) => figure(...resampled.map((means) => means[draw]))));
  return `${format(figure(...series.map(mean)))} (${interval.map(format).join(" to ")})`;
}

export const geometricRatio = (ours, theirs) =>
  withInterval([ours.map((time, at) => Math.log(time / theirs[at]))], Math.exp, (ratio) => ratio.toFixed(2));
