// The selectors' figures in docs/performance.md: node bench/selection.js --help
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { Argument, program } from "commander";
import { execa } from "execa";
import { Random } from "../dist/core/random.js";
import { DIVERSITY_GROUPS } from "../dist/features/groups.js";
import { drawBags, growForest, trainingTable } from "../dist/models/forest/grow.js";
import { runCommand } from "./support/command.js";
import { dataPath } from "./support/data.js";
import { MACHINE, markdownTable, projectPath, runScript, scratchFolder } from "./support/script.js";

const PUBLISHED_FOREST = { "SAT11-HAND": 0.694, "QBF-2011": 0.862, "MAXSAT12-PMS": 0.89 };
const PAPER_SOLVERS = "lkh-alpha,lkh-two-opt,lkh-popmusic-fixed,lkh-popmusic,eax";
const COLD_REPEATS = 7;

const percent = (share) => `${(100 * share).toFixed(1)}%`;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function timed(work) {
  const started = performance.now();
  return { result: await work(), seconds: (performance.now() - started) / 1000 };
}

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
  async aslib() {
    const rows = [];
    for (const [name, theirs] of Object.entries(PUBLISHED_FOREST)) {
      const { result, seconds } = await timed(() => runCommand(["evaluate", dataPath("aslib", name)]));
      const closed = [theirs, result.withoutFeatureCosts.gapClosed, result.gapClosed].map(percent);
      rows.push([
        name,
        result.virtualBest.par10.toFixed(1),
        result.singleBest.par10.toFixed(1),
        ...closed,
        `${seconds.toFixed(0)} s`,
      ]);
    }
    return markdownTable(
      ["scenario", "virtual best", "single best", "published forest", "ours", "ours, costs charged", "time"],
      rows,
    );
  },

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

  shipped() {
    const data = {
      runs: projectPath("portfolio/training-runs.csv"),
      features: projectPath("features/training.csv"),
      "max-size": 0.25,
    };
    return compareOnOwnFeatures({
      "the paper's five solvers": { ...data, solvers: PAPER_SOLVERS },
      "with hybrid": data,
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

  async cold() {
    const rows = [];
    for (const size of [1000, 2000]) {
      const file = join(scratchFolder(), "uniform.tsp");
      await runCommand(["generate", "uniform"], { size, out: file });
      for (const [command, flags] of [
        ["solve", { target: 1e15 }],
        ["select", {}],
      ]) {
        const times = [];
        while (times.length < COLD_REPEATS) times.push((await runCommand([command, file], flags)).seconds);
        rows.push([
          `\`${command}\`, ${size} cities`,
          `${median(times.map(({ features, selection }) => features + selection)).toFixed(3)} s`,
        ]);
      }
    }
    const probe = `const started = performance.now();
      const { loadShippedModel } = await import("./dist/models/shipped-model.js");
      (await import("./dist/models/forecast.js")).plan(await loadShippedModel(), {}, { cutoff: 60 });
      console.log(performance.now() - started);`;
    const times = [];
    while (times.length < COLD_REPEATS) {
      times.push(
        Number((await execa(process.execPath, ["--input-type=module", "-e", probe], { cwd: projectPath() })).stdout),
      );
    }
    rows.push(["loading the model and predicting, alone", `${(median(times) / 1000).toFixed(3)} s`]);
    return markdownTable(["features and selection", `median of ${COLD_REPEATS} cold processes`], rows);
  },
};

program.addArgument(new Argument("[parts...]", "all by default").choices(Object.keys(PARTS))).action(async (names) => {
  console.log(`${MACHINE}.`);
  for (const name of names.length > 0 ? names : Object.keys(PARTS)) console.log(`\n${await PARTS[name]()}`);
});
await runScript(program);
