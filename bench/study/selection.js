// What the diversity proxies add to a selector, by cross-validation on the training set, with feature costs charged.
import { DIVERSITY_GROUPS } from "../../dist/features/groups.js";
import { runCommand } from "../support/command.js";
import { markdownTable, percent } from "../support/script.js";
import { TABLES } from "../training/tables.js";

const DATA = {
  "the paper's solvers, evolved instances": TABLES.training.paper,
  "the default portfolio, all instances": { ...TABLES.training.all, objective: "geometric" },
};
const FEATURES = {
  "with the proxies": {},
  without: { "without-feature-groups": DIVERSITY_GROUPS },
};

export async function selection() {
  const rows = [];
  for (const [data, tables] of Object.entries(DATA)) {
    for (const [features, flags] of Object.entries(FEATURES)) {
      const { selector, withoutFeatures } = await runCommand(["evaluate"], { ...tables, ...flags });
      const closed = `${percent(selector.gapClosed)} (${selector.gapClosedInterval.map(percent).join(" to ")})`;
      rows.push([data, features, ...[selector, withoutFeatures].map(({ par10 }) => `${par10.toFixed(2)} s`), closed]);
    }
  }
  return markdownTable(["data", "features", "PAR10", "with no features", "gap closed (95% interval)"], rows);
}
