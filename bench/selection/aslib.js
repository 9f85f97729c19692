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

const PUBLISHED_FOREST = { "SAT11-HAND": 0.694, "QBF-2011": 0.862, "MAXSAT12-PMS": 0.89 };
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

async function measure(folder) {
  const data = await loadData(folder);
  const { result, seconds } = await timed(() => evaluate(data));
  const { singleBest, virtualBest, withoutFeatureCosts, gapClosed } = result.scores;
  const plain = (singleBest.par10 - plainForests(data.scenario)) / (singleBest.par10 - virtualBest.par10);
  return { plain, free: withoutFeatureCosts.gapClosed, charged: gapClosed, seconds };
}

/** `scenarios` are further folders, as of coseal/aslib_data. */
export async function aslib({ scenarios }) {
  const file = resultsFile("aslib");
  const results = openResults(file, {}, {});
  const folders = [...Object.keys(PUBLISHED_FOREST).map((name) => dataPath("aslib", name)), ...scenarios];
  for (const folder of folders) {
    if (!existsSync(join(folder, "description.txt"))) throw new Error(`${folder} is no ASlib scenario`);
    const run = { instance: basename(folder), solver: "auto", seed: 1 };
    if (!results.finished.has(keyOf(run))) results.add({ ...run, ...(await measure(folder)) });
  }
  const { runs } = readResults(file);
  const rows = runs.map(({ instance, plain, free, charged, seconds }) => [
    ...[instance, PUBLISHED_FOREST[instance] ? percent(PUBLISHED_FOREST[instance]) : ""],
    ...[plain, free, charged].map(percent),
    `${seconds.toFixed(0)} s`,
  ]);
  const leads = runs.filter(({ instance }) => !PUBLISHED_FOREST[instance]).map(({ plain, free }) => free - plain);
  return [
    markdownTable(["gap closed", "published forest", "plain forest", "ours", "ours, costs charged", "time"], rows),
    `Lead over the plain forest on the further scenarios: ${percent(mean(leads))} on average, ${percent(Math.min(...leads))} at least.`,
  ].join("\n\n");
}
