// Replays the stopping rule on recorded searches, for tuning its constants: node bench/calibration.js --help
import { Option, program } from "commander";
import { EFFORT_PER_SECOND } from "../dist/engine/steps.js";
import { START_UP_SECONDS } from "../dist/models/statistics.js";
import { PATIENCE, StoppingRule } from "../dist/solvers/stopping-rule.js";
import { trace } from "./calibration/traces.js";
import { keyOf, openResults, readResults } from "./speed/results.js";
import { count, geometricMean, list, markdownTable, runScript } from "./support/script.js";
import { resultsFile } from "./support/side-by-side.js";
import { workFolder } from "./training/campaign.js";
import { placeFile } from "./training/files.js";
import { allMembers } from "./training/members.js";

/** The training instances that each search is traced on. */
const SUBJECTS = {
  hybrid: ({ kind, size }) => !["roads", "duplicates"].includes(kind) && size >= 100 && size <= 1000,
  directed: ({ kind, size }) => kind === "roads" && size >= 40 && size <= 350,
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
    const [untilBest, , best] = run.events.findLast(([, kind]) => kind === "tour");
    const { effort, cost } = replay(run, patience);
    return { isOptimal: cost <= (run.optimum ?? best), ratio: secondsOf(effort) / secondsOf(untilBest) };
  });
  const optima = outcomes.filter(({ isOptimal }) => isOptimal).length;
  return [patience, `${optima}/${traces.length}`, geometricMean(outcomes.map(({ ratio }) => ratio)).toFixed(2)];
}

program
  .description("Traces a search on training instances, once, and replays the rule as it is now built.")
  .addOption(new Option("--search <name>").choices(Object.keys(SUBJECTS)).default("hybrid"))
  .option("--every <count>", "take one instance of so many", count, 2)
  .option("--patience <factors>", "to replay", list, Object.values(PATIENCE))
  .action(async ({ search, every, patience }) => {
    const file = resultsFile(`calibration-${search}`);
    const results = openResults(file, {}, {});
    const members = allMembers()
      .filter((member) => !member.isAside && SUBJECTS[search](member))
      .filter((_, at) => at % every === 0);
    for (const member of members) {
      const run = { instance: member.name, solver: search, seed: 1, optimum: member.optimum };
      if (results.finished.has(keyOf(run))) continue;
      results.add({ ...run, ...(await trace(placeFile(member, workFolder("traced")), { search }, 1)) });
    }
    const { runs } = readResults(file);
    const rows = patience.map((factor) => rowOf(runs, Number(factor)));
    console.log(markdownTable(["patience", "optima", "times the time to the best tour"], rows));
  });
await runScript(program);
