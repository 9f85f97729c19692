// Real runs on the instances set aside: whole processes, interleaved, with intervals from a bootstrap over instances.
import { availableParallelism } from "node:os";
import { bootstrap, intervalOf } from "../../dist/experiments/evaluation/bootstrap.js";
import { record } from "../speed/record.js";
import { keyOf, openResults, readResults } from "../speed/results.js";
import { score } from "../speed/scores.js";
import { freezeBuild, timeSolve } from "../support/build.js";
import { inParallel } from "../support/process.js";
import { MACHINE, mean, projectPath, seedsFor } from "../support/script.js";

const SEEDS = 3;

/** `entries` are the flags of `solve` by label. Gives each one's PAR10 on each instance, and its runs `solved`. */
export async function sideBySide(name, instances, entries, cutoff) {
  const [file, jobs] = [projectPath(`bench/results/${name}.jsonl`), Math.min(2, availableParallelism())];
  const build = freezeBuild(projectPath("dist"));
  const labels = Object.keys(entries);
  const results = openResults(file, { cutoff, jobs, machine: MACHINE }, {});
  const missing = seedsFor(SEEDS)
    .flatMap((seed, round) =>
      instances.flatMap((one, place) =>
        labels.map((_, turn) => ({
          instance: one.name,
          solver: labels[(turn + place + round) % labels.length],
          seed,
          one,
        })),
      ),
    )
    .filter((run) => !results.finished.has(keyOf(run)));
  let done = 0;
  await inParallel(missing, jobs, async ({ one, ...run }) => {
    results.add({ ...run, ...(await timeSolve(build, one, { ...entries[run.solver], cutoff, seed: run.seed })) });
    if (++done % 50 === 0) console.error(`${done}/${missing.length}`);
  });
  const runs = readResults(file).runs.filter(({ solver }) => labels.includes(solver));
  record(name, cutoff, runs);
  return Object.fromEntries(
    labels.map((label) => {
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
