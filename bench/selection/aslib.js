// ASlib scenarios on their own folds, beside a plain forest for each solver on raw PAR10.
import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { Random } from "../../dist/core/random.js";
import { foldsOf } from "../../dist/experiments/evaluation/folds.js";
import { evaluate, loadData } from "../../dist/index.js";
import { drawBags, growForest, trainingTable } from "../../dist/models/forest/grow.js";
import { predictForests } from "../../dist/models/forest/predict.js";
import { par10Table } from "../../dist/models/scenario.js";
import { positionOfLeast } from "../../dist/models/statistics.js";
import { keyOf, openResults, readResults } from "../speed/results.js";
import { dataPath } from "../support/data.js";
import { markdownTable, mean, percent, timed } from "../support/script.js";
import { resultsFile } from "../support/side-by-side.js";

/** PAR10 as coseal/aslib-r has it, with the single best taken over all instances and no feature costs. */
const PUBLISHED = {
  "SAT11-HAND": { virtualBest: 13_360.7, singleBest: 25_589.3, forest: 17_097.7 },
  "QBF-2011": { virtualBest: 8337.1, singleBest: 15_330.2, forest: 9300.8 },
  "MAXSAT12-PMS": { virtualBest: 3127.2, singleBest: 4893.1, forest: 3321.3 },
};
const TREES = 100;

/** Breiman's defaults for regression: a third of the features at a split, and five rows in a leaf. Features are free. */
export function plainForests(scenario) {
  const times = par10Table(scenario);
  const random = new Random(1);
  const chosen = foldsOf(scenario, undefined, 1).flatMap(({ rows: held }) => {
    const rows = [...scenario.instances.keys()].filter((row) => !held.includes(row));
    const columns = scenario.features.map(({ values }) => {
      const usual = mean(rows.map((row) => values[row]).filter(Number.isFinite)) || 0;
      return values.map((value) => (Number.isFinite(value) ? value : usual));
    });
    const table = trainingTable(columns.map((values) => rows.map((row) => values[row])));
    const settings = { columnsPerSplit: Math.ceil(columns.length / 3), smallestLeaf: 5 };
    const forests = times.map((own) => {
      const task = { targets: rows.map((row) => own[row]), bags: drawBags([...rows.keys()], TREES, random) };
      return growForest(table, { ...settings, ...task }, random).forest;
    });
    const predicted = predictForests(
      forests,
      held.map((row) => columns.map((values) => values[row])),
    );
    return held.map((row, at) => times[positionOfLeast(predicted.map((own) => own[at]))][row]);
  });
  return mean(chosen);
}

const gapClosed = ({ singleBest, virtualBest }, par10) => (singleBest - par10) / (singleBest - virtualBest);

/** Every gap is taken from the baseline of the published figures, which has no fallback. */
async function measure(folder) {
  const data = await loadData(folder);
  const { result, seconds } = await timed(() => evaluate(data));
  const { singleBestWithoutFallback, virtualBest, withoutFeatureCosts, selector, rule } = result.scores;
  const baseline = { singleBest: singleBestWithoutFallback.par10, virtualBest: virtualBest.par10 };
  const par10 = {
    plain: plainForests(result.scenario),
    rule: rule.par10,
    free: withoutFeatureCosts.par10,
    charged: selector.par10,
  };
  const closed = Object.entries(par10).map(([policy, value]) => [policy, gapClosed(baseline, value)]);
  return { ...baseline, ...Object.fromEntries(closed), seconds };
}

function rowOf({ instance, singleBest, virtualBest, plain, rule, free, charged, seconds }) {
  const published = PUBLISHED[instance];
  const beside = (ours, theirs) => ours.toFixed(1) + (theirs ? ` (${theirs})` : "");
  return [
    ...[instance, beside(singleBest, published?.singleBest), beside(virtualBest, published?.virtualBest)],
    published ? percent(gapClosed(published, published.forest)) : "",
    ...[plain, free, charged, rule].map(percent),
    `${seconds.toFixed(0)} s`,
  ];
}

/** `scenarios` are further folders, as of coseal/aslib_data. */
export async function aslib({ scenarios }) {
  const file = resultsFile("aslib");
  const results = openResults(file, {}, {});
  const folders = [...Object.keys(PUBLISHED).map((name) => dataPath("aslib", name)), ...scenarios];
  for (const folder of folders) {
    if (!existsSync(join(folder, "description.txt"))) throw new Error(`${folder} is no ASlib scenario`);
    const run = { instance: basename(folder), solver: "auto", seed: 1 };
    if (!results.finished.has(keyOf(run))) results.add({ ...run, ...(await measure(folder)) });
  }
  const { runs } = readResults(file);
  const baselines = ["gap closed", "single best (published)", "virtual best (published)"];
  const leads = runs.filter(({ instance }) => !PUBLISHED[instance]).map(({ plain, free }) => free - plain);
  return [
    markdownTable(
      [...baselines, "published forest", "plain forest", "ours", "ours, costs charged", "rule, costs charged", "time"],
      runs.map(rowOf),
    ),
    `Lead over the plain forest on the further scenarios: ${percent(mean(leads))} on average, ${percent(Math.min(...leads))} at least.`,
  ].join("\n\n");
}
