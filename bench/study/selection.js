// What the diversity proxies add to a selector, by cross-validation on the training set, with feature costs charged.
import { DIVERSITY_GROUPS } from "../../dist/features/groups.js";
import { runCommand } from "../support/command.js";
import { markdownTable, percent } from "../support/script.js";
import { TABLES } from "../training/tables.js";

const DATA = {
  "the paper's solvers, evolved instances": TABLES.paper,
  "the default portfolio, all instances": TABLES.default,
};
const FEATURES = {
  "with the proxies": {},
  without: { "without-feature-groups": DIVERSITY_GROUPS },
};

const seconds = (value) => `${value.toPrecision(3)} s`;

/** A row in the measure that training lowered, and one in PAR10 if that is another. */
function rowsOf({ objective, singleBest, withoutFeatures, rule, selector, virtualBest, solvers }) {
  const policies = [withoutFeatures, rule, selector];
  const own = [
    ...[objective === "par10" ? "PAR10" : "geometric mean", `${seconds(singleBest.value)} (${singleBest.solver})`],
    ...policies.map(({ value }) => seconds(value)),
    `${percent(selector.gapClosed)} (${selector.gapClosedInterval.map(percent).join(" to ")})`,
  ];
  if (objective === "par10") return [own];
  const [best] = solvers.toSorted((a, b) => a.par10 - b.par10);
  const closed = (best.par10 - selector.par10) / (best.par10 - virtualBest.par10);
  return [
    own,
    [
      "PAR10",
      `${seconds(best.par10)} (${best.solver})`,
      ...policies.map(({ par10 }) => seconds(par10)),
      percent(closed),
    ],
  ];
}

export async function selection() {
  const rows = [];
  for (const [data, tables] of Object.entries(DATA)) {
    for (const [features, flags] of Object.entries(FEATURES)) {
      const scores = await runCommand(["evaluate"], { ...tables, ...flags });
      rows.push(...rowsOf(scores).map((row) => [data, features, ...row]));
    }
  }
  const policies = ["single best", "fixed schedule", "four-leaf rule", "selector"];
  return markdownTable(["data", "features", "measure", ...policies, "gap closed (95% interval)"], rows);
}
