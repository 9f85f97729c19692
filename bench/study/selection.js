// What selection and the diversity proxies gain, by cross-validation on the training sets, with feature costs charged.
import { loadShippedData } from "../../dist/experiments/evaluation/extension.js";
import { DIVERSITY_GROUPS } from "../../dist/features/groups.js";
import { evaluate } from "../../dist/index.js";
import { standingOf } from "../../dist/models/fallback.js";
import { SIZE } from "../../dist/models/opening.js";
import { keepInstances } from "../../dist/models/scenario.js";
import { SHIPPED } from "../../dist/models/shipped.js";
import { START_UP_SECONDS } from "../../dist/models/statistics.js";
import { geometricMean, markdownTable, mean } from "../support/script.js";
import { KINDS, LARGE } from "../training/members.js";

const EVERY = () => true;
const APPLICATIONS = ({ group }) => KINDS.includes(group);
const POINTS = ({ group }) => !KINDS.includes(group);
const WITHOUT = { withoutFeatureGroups: DIVERSITY_GROUPS };

/** Each is one cross-validation, which is scored on some parts of its instances that are timed to the optimum. */
const STUDIES = [
  { label: "the paper's solvers", data: "paper", parts: { evolved: EVERY } },
  { label: "the same without the proxies", data: "paper", narrowing: WITHOUT, parts: { evolved: EVERY } },
  {
    label: "the default portfolio",
    data: "default",
    parts: { all: EVERY, applications: APPLICATIONS, points: POINTS },
  },
  {
    label: "the same without the proxies",
    data: "default",
    narrowing: WITHOUT,
    parts: { all: EVERY, applications: APPLICATIONS },
  },
  {
    label: "the same with whole kinds left out",
    data: "default",
    folds: "group",
    parts: { applications: APPLICATIONS },
  },
];

const bothMeans = (times) =>
  `${mean(times).toFixed(2)}, ${geometricMean(times.map((seconds) => seconds + START_UP_SECONDS)).toFixed(2)}`;

/** Of these rows. The single best is theirs, with hindsight. */
function figuresOf({ scenario, instances }, rows) {
  const { singleBest, costs } = standingOf(keepInstances(scenario, rows), (cost) => cost);
  const policies = [({ withoutFeatures }) => withoutFeatures, ({ rule }) => rule, ({ selector }) => selector.par10];
  return [
    `${bothMeans(costs[singleBest])} (${scenario.solvers[singleBest]})`,
    ...policies.map((timeOf) => bothMeans(rows.map((row) => timeOf(instances[row])))),
  ];
}

export async function selection() {
  const rows = [];
  for (const { label, data, narrowing, folds, parts } of STUDIES) {
    const { maxBytes } = SHIPPED[data].training;
    const evaluation = await evaluate(await loadShippedData(data, narrowing), { folds, maxBytes });
    const { instances, features } = evaluation.scenario;
    const sizes = features.find(({ name }) => name === SIZE).values;
    for (const [part, isIn] of Object.entries(parts)) {
      const own = [...instances.keys()].filter((row) => isIn(instances[row]) && sizes[row] < LARGE.from);
      rows.push([label, `${part} (${own.length})`, ...figuresOf(evaluation, own)]);
    }
  }
  const policies = ["single best", "fixed schedule", "four-leaf rule", "selector"];
  return markdownTable(["PAR10, geometric mean", "instances", ...policies], rows);
}
