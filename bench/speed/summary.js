// A measurement, whole or partial, as Markdown.
import { markdownTable, verdict } from "../support/script.js";
import { isPeer } from "./peers.js";
import { bestOnEachInstance, comparisons, distinct, score, sideBySide } from "./scores.js";

const FIGURES = { par10: "PAR10", geometricMean: "geometric mean", solved: "runs solved" };

const format = (seconds) => seconds.toFixed(seconds < 10 ? 2 : 1);

function overview(runs, solvers, cutoff) {
  const means = (scores) => [format(scores.par10), format(scores.geometricMean)];
  const rows = solvers.map((solver) => {
    const scores = score(runs, solver, cutoff);
    const builds = distinct(
      runs.filter((run) => run.solver === solver),
      "build",
    );
    return [solver, ...means(scores), `${scores.solved}/${scores.runs}`, builds.join(" ")];
  });
  const peers = sideBySide(runs, solvers.filter(isPeer), cutoff);
  if (peers.length > 1) rows.push(["best native on each instance", ...means(bestOnEachInstance(peers)), "", ""]);
  return markdownTable(["solver", ...Object.values(FIGURES), "build"], rows);
}

function ratioTable(runs, cutoff, suite) {
  const rows = comparisons(runs, cutoff, suite).map(({ what, figure, ratio, atMost, atLeast, instances }) => {
    const target = atMost ? `at most ${atMost}` : `at least ${atLeast}`;
    // Where the peer solved nothing, there is no ratio, and no way to solve fewer.
    const shown = Number.isFinite(ratio) ? ratio.toFixed(3) : "–";
    return [what, FIGURES[figure], shown, target, verdict(atMost ? ratio <= atMost : !(ratio < atLeast)), instances];
  });
  return rows.length > 0 && markdownTable(["comparison", "figure", "ratio", "target", "", "instances"], rows);
}

function instanceTable(runs, solvers, cutoff) {
  const rows = distinct(runs, "instance").map((instance) => {
    const here = runs.filter((run) => run.instance === instance);
    const cells = solvers.map((solver) => {
      const { par10, solved, runs: total } = score(here, solver, cutoff);
      return total === 0 ? "" : format(par10) + (solved < total ? ` (${solved}/${total})` : "");
    });
    return [instance, ...cells];
  });
  return markdownTable(["PAR10 (runs solved)", ...solvers], rows);
}

export function summarise({ settings: { suite, cutoff, jobs, machine }, runs }) {
  if (runs.length === 0) return "No run has finished.";
  const solvers = distinct(runs, "solver").sort((a, b) => isPeer(a) - isPeer(b) || a.localeCompare(b));
  const [instances, seeds] = ["instance", "seed"].map((field) => distinct(runs, field).length);
  const whole = instances * seeds * solvers.length;
  const crashes = runs.filter(({ error }) => error);
  return [
    `Whole-process wall time to the optimum, in seconds. Instances: ${instances}, seeds: ${seeds}, cutoff: ${cutoff} s, ` +
      `runs at a time: ${jobs}. ${machine}.`,
    runs.length < whole &&
      `**Partial: ${runs.length} of ${whole} runs.** A ratio uses the runs that its solvers share.`,
    overview(runs, solvers, cutoff),
    ratioTable(runs, cutoff, suite),
    instanceTable(runs, solvers, cutoff),
    crashes.map((run) => `- ${run.solver} crashed on ${run.instance}, seed ${run.seed}: ${run.error}`).join("\n"),
  ]
    .filter(Boolean)
    .join("\n\n");
}
