// The selectors' figures in docs/performance.md: node bench/selection.js --help
import { existsSync, mkdirSync } from "node:fs";
import { Argument, program } from "commander";
import { Random } from "../dist/core/random.js";
import { DIVERSITY_GROUPS } from "../dist/features/groups.js";
import { drawBags, growForest, trainingTable } from "../dist/models/forest/grow.js";
import { aslib } from "./selection/aslib.js";
import { paper } from "./selection/paper.js";
import { shipped } from "./selection/shipped.js";
import { runCommand } from "./support/command.js";
import { dataPath } from "./support/data.js";
import { MACHINE, markdownTable, percent, projectPath, runScript, timed } from "./support/script.js";

async function compareOnOwnFeatures(cases) {
  const rows = [];
  for (const [label, flags] of Object.entries(cases)) {
    const { virtualBest, singleBest, selector, withoutFeatures } = await runCommand(["evaluate"], flags);
    const [best, single, blind, ours] = [virtualBest, singleBest, withoutFeatures, selector].map(({ par10 }) =>
      par10.toFixed(2),
    );
    const closed = `${percent(selector.gapClosed)} (${selector.gapClosedInterval.map(percent).join(" to ")})`;
    rows.push([label, best, `${single} (${singleBest.solver})`, blind, ours, closed]);
  }
  return markdownTable(
    ["PAR10", "virtual best", "single best", "schedule without features", "selector", "gap closed (95% interval)"],
    rows,
  );
}

const PARTS = {
  shipped,
  paper,
  aslib,

  async ecj() {
    const features = projectPath("bench/results/ecj2018-features.csv");
    mkdirSync(projectPath("bench/results"), { recursive: true });
    if (!existsSync(features)) await runCommand(["features", dataPath("ecj2018/instances")], { out: features });
    const data = { runs: dataPath("ecj2018/par10.csv"), features, cutoff: 3600 };
    return compareOnOwnFeatures({
      "all features": data,
      "without the diversity proxies": { ...data, "without-feature-groups": DIVERSITY_GROUPS },
    });
  },

  async trainer() {
    const random = new Random(1);
    const rows = [];
    for (const size of [2000, 20_000]) {
      const columns = Array.from({ length: 60 }, () => Array.from({ length: size }, () => random.float()));
      const targets = columns[0].map((value, row) => 5 * value * columns[1][row] + random.normal());
      const task = { targets, bags: drawBags([...targets.keys()], 100, random), columnsPerSplit: 12, smallestLeaf: 3 };
      const { seconds } = await timed(() => growForest(trainingTable(columns), task, random));
      rows.push([`${size} × 60`, `${seconds.toFixed(2)} s`]);
    }
    return markdownTable(["table", "100 trees"], rows);
  },
};

program
  .addArgument(new Argument("[parts...]", "all by default").choices(Object.keys(PARTS)))
  .option("--scenarios <folders...>", "further ASlib scenarios", [])
  .action(async (names, options) => {
    console.log(`${MACHINE}.`);
    for (const name of names.length > 0 ? names : Object.keys(PARTS)) console.log(`\n${await PARTS[name](options)}`);
  });
await runScript(program);
