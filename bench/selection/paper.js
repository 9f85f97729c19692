// The model `paper` beside its five solvers, on evolved instances that it was not trained on.
import { loadModel } from "../../dist/index.js";
import { freezeBuild, solveEntry } from "../support/build.js";
import { markdownTable, mean, percent, projectPath } from "../support/script.js";
import { PAPER_CUTOFF, paperHoldOut } from "../training/members.js";
import { compare, OVERVIEW, overview, withInterval } from "./comparison.js";

export async function paper() {
  const [instances, model] = [paperHoldOut(), projectPath("models/paper.json")];
  const members = (await loadModel(model)).solvers.map(({ id }) => id);
  const build = freezeBuild(projectPath("dist"));
  const entries = [
    solveEntry("paper-model", build, { solver: "auto", model, cutoff: PAPER_CUTOFF }),
    ...members.map((solver) => solveEntry(solver, build, { solver, cutoff: PAPER_CUTOFF })),
  ];
  const results = await compare("paper", instances, entries, PAPER_CUTOFF);
  const [inTraining] = members;
  const [here] = members.toSorted((a, b) => mean(results[a].times) - mean(results[b].times));
  const virtual = instances.map((_, at) => Math.min(...members.map((id) => results[id].times[at])));
  const closedFrom = (id) =>
    withInterval([results["paper-model"].times, results[id].times, virtual], (a, b, c) => (b - a) / (b - c), percent);
  return [
    markdownTable(
      [`${instances.length} evolved instances, cutoff ${PAPER_CUTOFF} s`, ...OVERVIEW],
      overview({ ...results, "virtual best": { times: virtual, solved: "" } }),
    ),
    `Gap closed from ${here}, the single best of these runs: ${closedFrom(here)}.`,
    `From ${inTraining}, the single best in training: ${closedFrom(inTraining)}.`,
  ].join("\n\n");
}
