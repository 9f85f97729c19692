// Replays the stopping rule on recorded searches, for tuning its constants: node bench/calibration.js --help
import { Option, program } from "commander";
import { EFFORT_PER_SECOND } from "../dist/engine/steps.js";
import { START_UP_SECONDS } from "../dist/models/statistics.js";
import { PATIENCE, StoppingRule } from "../dist/solvers/search/stopping-rule.js";
import { trace } from "./calibration/traces.js";
import { keyOf, openResults, readResults } from "./speed/results.js";
import { count, geometricMean, list, markdownTable, runScript } from "./support/script.js";
import { resultsFile } from "./support/side-by-side.js";
import { KINDS, listedMembers } from "./training/members.js";
import { placeMembers } from "./training/placed.js";
import { definitionOf } from "./training/setting.js";
import { TABLES } from "./training/tables.js";

const isDirected = ({ kind }) => kind === "roads";
/** The members that lead in plain `solve`, and the training instances that each is traced on. */
const SUBJECTS = {
  "hybrid-eax": (member) => !KINDS.includes(member.kind) && member.size >= 100 && member.size <= 1000,
  directed: (member) => isDirected(member) && member.size >= 40 && member.size <= 600,
};

/** The effort and the cost at which the rule would have ended a trace. */
function replay({ bound, events, ...problem }, patience) {
  const rule = new StoppingRule(problem, patience);
  let [effort, best] = [0, Number.POSITIVE_INFINITY];
  rule.prove(bound);
  for (const [at, kind, cost] of events) {
    if (rule.remaining < at - effort) break;
    rule.spend(at - effort);
    effort = at;
    if (kind === "tour") best = cost;
    if (kind === "tour") rule.improve(cost);
    else rule.endRestart(cost);
  }
  return { effort: effort + (Number.isFinite(rule.remaining) ? Math.max(0, rule.remaining) : 0), cost: best };
}

function rowOf(traces, patience) {
  const secondsOf = (effort) => START_UP_SECONDS + effort / EFFORT_PER_SECOND;
  const outcomes = traces.map((run) => {
    const [untilBest] = run.events.findLast(([, kind]) => kind === "tour");
    const { effort, cost } = replay(run, patience);
    return { isOptimal: cost <= run.target, ratio: secondsOf(effort) / secondsOf(untilBest) };
  });
  const optima = outcomes.filter(({ isOptimal }) => isOptimal).length;
  return [patience, `${optima}/${traces.length}`, geometricMean(outcomes.map(({ ratio }) => ratio)).toFixed(2)];
}

program
  .description("Traces a solver on training instances, once, and replays the rule as it is now built.")
  .addOption(new Option("--solver <id>").choices(Object.keys(SUBJECTS)).default("hybrid-eax"))
  .option("--every <count>", "take one instance of so many", count, 1)
  .option("--patience <factors>", "to replay", list, Object.values(PATIENCE))
  .action(async ({ solver, every, patience }) => {
    const file = resultsFile(`calibration-${solver}`);
    const results = openResults(file, {}, {});
    const definition = definitionOf(solver);
    const members = listedMembers(TABLES.manifest)
      .filter(SUBJECTS[solver])
      .filter((_, at) => at % every === 0);
    for (const member of placeMembers(members)) {
      const run = { instance: member.name, solver, seed: 1 };
      if (!results.finished.has(keyOf(run))) results.add({ ...run, ...(await trace(member, definition, 1)) });
    }
    const { runs } = readResults(file);
    const rows = patience.map((factor) => rowOf(runs, Number(factor)));
    console.log(markdownTable(["patience", "optima", "times the time to the best tour"], rows));
  });
await runScript(program);
