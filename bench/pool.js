// Which settings of the hybrid earn a place in the portfolio. The same command resumes: node bench/pool.js
import { program } from "commander";
import { par10 } from "../dist/models/scenario.js";
import { byMarginalGain, lossOf } from "../dist/models/training/marginal-gain.js";
import { markdownTable, mean, projectPath, runScript } from "./support/script.js";
import { groupedBy, readPortfolio, runCampaign } from "./training/campaign.js";
import { allMembers } from "./training/members.js";

const POOL = "bench/training/pool.json";
const CAMPAIGN = { portfolio: projectPath(POOL), runs: 2, cutoff: 3, "reference-cutoff": 12 };
/** Shares no factor with the number of generators or of kinds in a public set, which take turns. */
const ONE_OF = 7;
const MOST_CITIES = 10_000;
const IN_PORTFOLIO = ["hybrid", "regions"];

program.action(async () => {
  const members = allMembers()
    .filter(({ isAside, size }) => !isAside && size <= MOST_CITIES)
    .filter((_, at) => at % ONE_OF === ONE_OF - 1);
  const runs = [];
  for (const group of groupedBy(["gap"], members)) runs.push(...(await runCampaign("pool", group, CAMPAIGN)).runs);

  const ids = readPortfolio(POOL).solvers.map(({ id }) => id);
  const kindOf = new Map(members.map(({ name, kind }) => [name, kind]));
  const kinds = [...new Set(kindOf.values())];
  const lossOn = (id, kind) => {
    const own = runs.filter((run) => run.solver === id && kindOf.get(run.instance) === kind);
    const times = own.map(({ status, seconds }) => (status === "cutoff" ? Number.POSITIVE_INFINITY : seconds));
    return mean(times.map((seconds) => lossOf("geometric")(par10([seconds], CAMPAIGN.cutoff))));
  };
  // By single instances, the greatest gains would go to whichever setting was luckiest. So a kind counts as one.
  const byKind = ids.map((id) => Object.fromEntries(kinds.map((kind) => [kind, lossOn(id, kind)])));
  const losses = byKind.map((own) => members.map(({ kind }) => own[kind]));
  const rows = byMarginalGain(
    losses,
    IN_PORTFOLIO.map((id) => ids.indexOf(id)),
  ).map(({ solver, gain }) => [
    ids[solver],
    Number.isFinite(gain) ? `${(100 * (1 - Math.exp(-gain))).toFixed(1)}%` : "",
    ...kinds.map((kind) => Math.exp(byKind[solver][kind] - byKind[0][kind]).toFixed(2)),
  ]);
  console.log(markdownTable([`time against hybrid, ${members.length} instances`, "marginal gain", ...kinds], rows));
});
await runScript(program);
