// How often each certainty ends at the optimum, and how long after reaching it. Whole processes, on the test set.
import { reaches } from "../../dist/instances/target.js";
import { CERTAINTIES } from "../../dist/solvers/search/stopping-rule.js";
import { testSet } from "../selection/test-set.js";
import { freezeBuild, solveEntry } from "../support/build.js";
import { geometricMean, markdownTable, percent, projectPath } from "../support/script.js";
import { runSideBySide } from "../support/side-by-side.js";
import { KINDS } from "../training/members.js";

const CUTOFF = 30;
const SIZES = { from: 100, to: 1000 };
const TO_TARGET = "target";
const GROUPS = {
  all: () => true,
  applications: ({ kind }) => KINDS.includes(kind),
  "points and their like": ({ kind }) => !KINDS.includes(kind),
};

const timeOf = (runs) => geometricMean(runs.map(({ seconds }) => seconds));

/** A run without a target may end below the test set's length, where that is only the best of two searches. */
function shortestKnown({ name, optimum }, runs) {
  return Math.min(optimum, ...runs.filter(({ instance }) => instance === name).map(({ length }) => length));
}

function figuresOf(runs, toTarget, known) {
  const optimumOf = ({ instance }) => known.get(instance).shortest;
  const excess = runs.map((run) => run.length / optimumOf(run) - 1);
  return [
    percent(runs.filter((run) => reaches(run.length, optimumOf(run))).length / runs.length),
    `${(100 * Math.max(0, ...excess)).toFixed(3)}%`,
    `${timeOf(runs).toFixed(2)} s`,
    (timeOf(runs) / timeOf(toTarget)).toFixed(2),
    `${Math.max(...runs.map(({ seconds }) => seconds)).toFixed(1)} s`,
  ];
}

export async function stopping({ seeds }) {
  const instances = (await testSet()).filter(({ size }) => size >= SIZES.from && size <= SIZES.to);
  const build = freezeBuild(projectPath("dist"));
  const plain = { solver: "auto", cutoff: CUTOFF };
  const entries = [
    solveEntry(TO_TARGET, build, plain),
    ...CERTAINTIES.map((certainty) => solveEntry(certainty, build, { ...plain, certainty, target: undefined })),
  ];
  const all = await runSideBySide({ name: "stopping", settings: { cutoff: CUTOFF }, instances, entries, seeds });

  const known = new Map(
    instances.map((instance) => [instance.name, { ...instance, shortest: shortestKnown(instance, all) }]),
  );
  const rows = Object.entries(GROUPS).flatMap(([group, isIn]) => {
    const runsOf = (label) => all.filter(({ solver, instance }) => solver === label && isIn(known.get(instance)));
    return CERTAINTIES.map((certainty) => [
      ...[`${group} (${instances.filter(isIn).length})`, certainty],
      ...figuresOf(runsOf(certainty), runsOf(TO_TARGET), known),
    ]);
  });
  const figures = ["optima", "worst tour", "geometric mean", "times that to the optimum", "slowest"];
  return markdownTable([`instances, ${seeds} seeds`, "certainty", ...figures], rows);
}
