// Whether the diversity proxies tell where α misses edges and where a solver fails.
import { inspectCandidates } from "../../dist/solvers/inspect-candidates.js";
import { markdownTable, mean, readTable } from "../support/script.js";
import { TABLES } from "../training/tables.js";
import { evolved, withOptimalTour } from "./subjects.js";

/** Named before looking at the results, with a classical feature to compare. */
const PREDICTORS = [
  ...["coverage.alphaFrequent", "coverage.alphaWeight", "coverage.alphaLong", "diversity.edgesPerCity"],
  ...["diversity.entropy", "tours.spread", "tree.variation"],
];
const FAILING = ["lkh-alpha", "eax"];

/** The share of other values below each, ties counting half. */
const ranks = (values) => values.map((own) => mean(values.map((other) => Math.sign(own - other))));

function spearman(first, second) {
  const [a, b] = [ranks(first), ranks(second)];
  const product = (p, q) => mean(p.map((value, at) => value * q[at]));
  return product(a, b) / Math.sqrt(product(a, a) * product(b, b));
}

/** The chance that a positive case has the higher value. */
function areaUnderCurve(values, isPositive) {
  const [positive, negative] = [true, false].map((side) => values.filter((_, at) => isPositive[at] === side));
  return (1 + mean(positive.flatMap((p) => negative.map((n) => Math.sign(p - n))))) / 2;
}

export async function proxies() {
  const features = new Map(readTable(TABLES.paper.features).map((row) => [row.instance, row]));
  const failures = readTable(TABLES.paper.runs).filter(({ status }) => status === "cutoff");
  const subjects = evolved();
  const missing = [];
  for (const subject of subjects) {
    const { instance, against } = await withOptimalTour(subject);
    missing.push(inspectCandidates(instance, { set: "alpha", against }).missing.length);
  }
  const fails = FAILING.map((id) =>
    subjects.map(({ name }) => failures.some(({ instance, solver }) => instance === name && solver === id)),
  );
  const row = (label, values) => [
    label,
    ...[spearman(values, missing), ...fails.map((own) => areaUnderCurve(values, own))].map((value) => value.toFixed(2)),
  ];
  const valuesOf = (feature) => subjects.map(({ name }) => features.get(name)[feature] ?? 0);
  return markdownTable(
    [
      ...[`${subjects.length} instances`, "rank correlation with missing α edges"],
      ...FAILING.map((id, at) => `AUC for a failure of ${id} (${fails[at].filter(Boolean).length})`),
    ],
    [...PREDICTORS.map((feature) => row(`\`${feature}\``, valuesOf(feature))), row("missing α edges", missing)],
  );
}
