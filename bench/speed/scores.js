// The figures of a measurement, apart from how they are shown.
import { geometricMean, mean } from "../support/script.js";
import { isPeer, PEERS } from "./peers.js";

const PENALTY = 10;
/** Threads are compared on the instances that take one thread longer than this. */
export const SLOW_SECONDS = 1;

export const OTHER_BUILD = "other-build";

export const distinct = (runs, field) => [...new Set(runs.map((run) => run[field]))];

/** `hybrid@2` is hybrid on two threads. */
export function parseEntry(id) {
  const [, solver, threads = 1] = /^(.*?)(?:@([1-9]\d*))?$/.exec(id);
  return { solver, threads: Number(threads) };
}

const overInstances = (byInstance) => ({
  byInstance,
  par10: mean([...byInstance.values()]),
  geometricMean: geometricMean([...byInstance.values()]),
});

/** Both means are over the instances, of each instance's PAR10 over its seeds. */
export function score(runs, solver, cutoff) {
  const own = runs.filter((run) => run.solver === solver);
  const par10On = (instance) =>
    mean(own.filter((run) => run.instance === instance).map((run) => (run.solved ? run.seconds : PENALTY * cutoff)));
  const byInstance = new Map(distinct(own, "instance").map((instance) => [instance, par10On(instance)]));
  return { solver, ...overInstances(byInstance), solved: own.filter((run) => run.solved).length, runs: own.length };
}

/** The scores of these solvers on just the pairs of instance and seed that all of them have finished. */
export function sideBySide(runs, solvers, cutoff) {
  const cellOf = ({ instance, seed }) => `${instance} ${seed}`;
  const cells = solvers.map((solver) => new Set(runs.filter((run) => run.solver === solver).map(cellOf)));
  const shared = runs.filter((run) => cells.every((finished) => finished.has(cellOf(run))));
  return shared.length === 0 ? [] : solvers.map((solver) => score(shared, solver, cutoff));
}

export function bestOnEachInstance(scores) {
  const least = (instance) => Math.min(...scores.map(({ byInstance }) => byInstance.get(instance)));
  return overInstances(new Map([...scores[0].byInstance.keys()].map((instance) => [instance, least(instance)])));
}

/** For plain `solve`, by suite. */
const TARGETS = {
  speed: { geometricMean: { atMost: 0.7 }, par10: { atMost: 1 } },
  small: { geometricMean: { atMost: 2 } },
  ties: { geometricMean: { atMost: 1 } },
};

/** One row a figure for which there are targets, `{what, figure, ratio, atMost | atLeast, instances}`. */
function ratios(what, ours, theirs, targets) {
  const instances = ours.byInstance.size;
  const row = ([figure, target]) => ({ what, figure, ratio: ours[figure] / theirs[figure], ...target, instances });
  return Object.entries(targets).map(row);
}

function againstCounterparts(runs, cutoff) {
  return Object.entries(PEERS).flatMap(([peer, { counterpart }]) => {
    const [ours, theirs] = sideBySide(runs, [counterpart, peer], cutoff);
    const targets = { geometricMean: { atMost: 0.55 }, solved: { atLeast: 0.9 } };
    return ours ? ratios(`${counterpart} / ${peer}`, ours, theirs, targets) : [];
  });
}

function againstPeers(runs, cutoff, suite) {
  const [ours, ...peers] = sideBySide(runs, ["auto", ...distinct(runs, "solver").filter(isPeer)], cutoff);
  if (peers.length === 0) return [];
  return ratios(
    "auto / best native on each instance",
    ours,
    bestOnEachInstance(peers),
    TARGETS[suite] ?? TARGETS.speed,
  );
}

function againstOtherBuild(runs, cutoff) {
  const [ours, other] = sideBySide(runs, ["auto", OTHER_BUILD], cutoff);
  const targets = { geometricMean: { atMost: 1.05 }, par10: { atMost: 1.05 } };
  return ours ? ratios(`auto / ${OTHER_BUILD}`, ours, other, targets) : [];
}

function speedUp(runs, cutoff, entry) {
  const { solver, threads } = parseEntry(entry);
  const [alone] = threads > 1 ? sideBySide(runs, [solver, entry], cutoff) : [];
  const slow = runs.filter(({ instance }) => alone?.byInstance.get(instance) > SLOW_SECONDS);
  const [one, several] = sideBySide(slow, [solver, entry], cutoff);
  const what = `${solver} / ${entry}, where one thread takes over ${SLOW_SECONDS} s`;
  return one ? ratios(what, one, several, { geometricMean: { atLeast: 1.6 } }) : [];
}

/** Every ratio that these runs allow. */
export function comparisons(runs, cutoff, suite) {
  const solvers = distinct(runs, "solver");
  return [
    ...againstCounterparts(runs, cutoff),
    ...againstPeers(runs, cutoff, suite),
    ...againstOtherBuild(runs, cutoff),
    ...solvers.flatMap((entry) => speedUp(runs, cutoff, entry)),
  ];
}
