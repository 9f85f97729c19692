// How often each certainty ends at the optimum, and how long after reaching it. Whole processes, on instances set aside.
import { CERTAINTIES } from "../../dist/solvers/certainty.js";
import { freezeBuild, solveEntry } from "../support/build.js";
import { geometricMean, markdownTable, projectPath } from "../support/script.js";
import { runSideBySide } from "../support/side-by-side.js";
import { setAside } from "../training/aside.js";

const CUTOFF = 30;
const SIZES = { from: 100, to: 1000 };
const TO_TARGET = "target";

export async function stopping({ seeds }) {
  const instances = setAside().filter(({ size }) => size >= SIZES.from && size <= SIZES.to);
  const build = freezeBuild(projectPath("dist"));
  const plain = { solver: "auto", cutoff: CUTOFF };
  const entries = [
    solveEntry(TO_TARGET, build, plain),
    ...CERTAINTIES.map((certainty) => solveEntry(certainty, build, { ...plain, certainty, target: undefined })),
  ];
  const all = await runSideBySide({ name: "stopping", settings: { cutoff: CUTOFF }, instances, entries, seeds });

  const runsOf = (label) => all.filter(({ solver }) => solver === label);
  const timeOf = (runs) => geometricMean(runs.map(({ seconds }) => seconds));
  const optima = new Map(instances.map(({ name, optimum }) => [name, optimum]));
  const rows = CERTAINTIES.map((certainty) => {
    const runs = runsOf(certainty);
    const excess = runs.map(({ instance, length }) => length / optima.get(instance) - 1);
    return [
      ...[certainty, `${((100 * runs.filter(({ solved }) => solved).length) / runs.length).toFixed(1)}%`],
      ...[`${(100 * Math.max(...excess)).toFixed(3)}%`, `${timeOf(runs).toFixed(2)} s`],
      ...[
        (timeOf(runs) / timeOf(runsOf(TO_TARGET))).toFixed(2),
        `${Math.max(...runs.map(({ seconds }) => seconds)).toFixed(1)} s`,
      ],
    ];
  });
  const title = `${instances.length} instances, ${seeds} seeds`;
  return markdownTable([title, "optima", "worst tour", "geometric mean", "times that to the optimum", "slowest"], rows);
}
