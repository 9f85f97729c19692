// What a cap would have saved of ASlib's campaigns, and cost their selectors: node bench/capping-aslib.js --help
import { basename } from "node:path";
import { program } from "commander";
import { bootstrap, intervalOf } from "../dist/experiments/evaluation/bootstrap.js";
import { foldsOf } from "../dist/experiments/evaluation/folds.js";
import { loadData } from "../dist/index.js";
import { keepInstances, PENALTY, par10Table } from "../dist/models/scenario.js";
import { heldOutTimes } from "./capping/held-out.js";
import { replay } from "./capping/replay.js";
import { keyOf, openResults, readResults } from "./speed/results.js";
import { geometricMean, markdownTable, mean, percent, positive, runScript } from "./support/script.js";
import { resultsFile } from "./support/side-by-side.js";

/** An instance that no solver finishes would add the same penalty to both selectors, and hide their difference. */
function solvable(scenario) {
  const isSolved = (row) => scenario.instances[row].runs.flat().some((time) => time <= scenario.cutoff);
  return keepInstances(scenario, [...scenario.instances.keys()].filter(isSolved));
}

async function measure(folder, cap) {
  const { scenario: whole } = await loadData(folder);
  const full = solvable(whole);
  const folds = foldsOf(full, undefined, 1).map(({ rows }) => rows);
  const capped = replay(full, cap);
  const unsolved = whole.instances.length - full.instances.length;
  return {
    time: capped.seconds / replay(full).seconds,
    timeOfWhole: replay(whole, cap).seconds / replay(whole).seconds,
    singleBest: Math.min(...par10Table(full).map(mean)),
    full: mean(await heldOutTimes(full, full, folds, 1)),
    capped: mean(await heldOutTimes(capped.scenario, full, folds, 1)),
    unsolvedPenalty: (unsolved * PENALTY * whole.cutoff) / full.instances.length,
  };
}

function report(runs) {
  const ratios = {
    time: ({ time }) => time,
    PAR10: ({ capped, full }) => capped / full,
    "time, with the unsolved": ({ timeOfWhole }) => timeOfWhole,
    "PAR10, with the unsolved": ({ capped, full, unsolvedPenalty: more }) => (capped + more) / (full + more),
  };
  const overall = (ratio) => {
    const logs = runs.map((run) => Math.log(ratio(run)));
    const interval = intervalOf(bootstrap([...logs.keys()], 1)(logs)).map((end) => percent(Math.exp(end)));
    return `${percent(geometricMean(runs.map(ratio)))} (${interval.join(" to ")})`;
  };
  const rows = runs.map((run) => [
    run.instance,
    ...[run.singleBest, run.full, run.capped].map((par10) => par10.toFixed(1)),
    ...Object.values(ratios).map((ratio) => percent(ratio(run))),
  ]);
  return markdownTable(
    ["", "single best", "full", "capped", ...Object.keys(ratios)],
    [...rows, ["geometric mean", "", "", "", ...Object.values(ratios).map(overall)]],
  );
}

program
  .argument("<scenarios...>", "folders, as of coseal/aslib_data")
  .option("--cap <factor>", "of the capped campaign", positive, 2)
  .action(async (folders, { cap }) => {
    const file = resultsFile(`capping-aslib-${cap}`);
    const results = openResults(file, { cap }, {});
    for (const folder of folders) {
      const run = { instance: basename(folder), solver: "auto", seed: 1 };
      if (!results.finished.has(keyOf(run))) results.add({ ...run, ...(await measure(folder, cap)) });
    }
    const names = folders.map((folder) => basename(folder));
    console.log(report(readResults(file).runs.filter(({ instance }) => names.includes(instance))));
  });
await runScript(program);
