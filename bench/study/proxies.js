// Whether the diversity proxies tell where α misses edges and where lkh-alpha fails.
import { inspectCandidates } from "../../dist/candidates/inspect.js";
import { markdownTable, mean } from "../support/script.js";
import { tableIn, trainingSubjects, withOptimalTour } from "./subjects.js";

/** Named before looking at the results, with two classical features to compare. */
const PREDICTORS = [
  ...["coverage.alphaFrequent", "coverage.alphaWeight", "coverage.alphaLong", "diversity.edgesPerCity"],
  ...["diversity.entropy", "tours.spread", "tree.variation", "size.cities"],
];
const SIZES = { from: 150, to: 800 };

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
  const features = new Map(tableIn("features/training.csv").map((row) => [row.instance, row]));
  const failures = tableIn("portfolio/training-runs.csv").filter(
    ({ solver, status }) => solver === "lkh-alpha" && status === "cutoff",
  );
  const subjects = trainingSubjects().filter(({ size }) => size >= SIZES.from && size <= SIZES.to);
  const missing = [];
  for (const subject of subjects) {
    const { instance, against } = await withOptimalTour(subject);
    missing.push(inspectCandidates(instance, { set: "alpha", against }).missing.length);
  }
  const fails = subjects.map(({ name }) => failures.some(({ instance }) => instance === name));
  const row = (label, values) => [
    label,
    ...[spearman(values, missing), areaUnderCurve(values, fails)].map((value) => value.toFixed(2)),
  ];
  const rows = PREDICTORS.map((feature) =>
    row(
      `\`${feature}\``,
      subjects.map(({ name }) => features.get(name)[feature] ?? 0),
    ),
  );
  return [
    `${subjects.length} training instances of ${SIZES.from} to ${SIZES.to} cities; lkh-alpha fails on ${fails.filter(Boolean).length}.`,
    markdownTable(
      ["predictor", "rank correlation with missing α edges", "AUC for a failure"],
      [...rows, row("missing α edges themselves", missing)],
    ),
  ].join("\n\n");
}
