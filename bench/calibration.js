// Replays the stopping rule on recorded searches, for tuning its constants: node bench/calibration.js --help
import { program } from "commander";
import { EFFORT_PER_SECOND } from "../dist/engine/steps.js";
import { START_UP_SECONDS } from "../dist/models/statistics.js";
import { PATIENCE, StoppingRule } from "../dist/solvers/stopping-rule.js";
import { trace } from "./calibration/traces.js";
import { keyOf, openResults, readResults } from "./speed/results.js";
import { count, geometricMean, list, markdownTable, projectPath, runScript } from "./support/script.js";
import { workFolder } from "./training/campaign.js";
import { placeFile } from "./training/files.js";
import { allMembers } from "./training/members.js";

const SIZES = { from: 100, to: 1000 };

/** The effort and the cost at which the rule would have ended a trace. */
function replay({ size, bound, events }, patience) {
  const rule = new StoppingRule(size, patience);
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
  .description("Traces the hybrid on training instances, once, and replays the rule as it is now built.")
  .option("--every <count>", "take one instance of so many", count, 2)
  .option("--patience <factors>", "to replay", list, Object.values(PATIENCE))
  .action(async ({ every, patience }) => {
    const file = projectPath("bench/results/calibration.jsonl");
    const results = openResults(file, {}, {});
    const members = allMembers()
      .filter(({ isAside, kind, size }) => !isAside && kind !== "duplicates" && size >= SIZES.from && size <= SIZES.to)
      .filter((_, at) => at % every === 0);
    for (const member of members) {
      const run = { instance: member.name, solver: "hybrid", seed: 1, optimum: member.optimum };
      if (results.finished.has(keyOf(run))) continue;
      results.add({ ...run, ...(await trace(placeFile(member, workFolder("traced")), { search: "hybrid" }, 1)) });
    }
    const rows = patience.map((factor) => rowOf(readResults(file).runs, Number(factor)));
    console.log(markdownTable(["patience", "optima", "times the time to the best tour"], rows));
  });
await runScript(program);
