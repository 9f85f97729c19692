// What a cap saves of a campaign, and what it costs the selector: node bench/capping.js --help
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Argument, program } from "commander";
import { bench, evaluate, formatTsplib, generate, loadData } from "../dist/index.js";
import { START_UP_SECONDS } from "../dist/models/statistics.js";
import { heldOutTimes } from "./capping/held-out.js";
import {
  count,
  geometricMean,
  list,
  MACHINE,
  markdownTable,
  mean,
  percent,
  positive,
  projectPath,
  runScript,
  verdict,
} from "./support/script.js";

/** Applications on which the members differ by orders of magnitude. */
const KINDS = [
  ...["random-arcs", "closed-arcs", "random-edges", "tilted-drill", "stacker-crane", "flow-shop", "superstring"],
  ...["one-way-streets", "seriation", "genetic-map", "hidden-cycle", "sparse-one-way"],
];
const SOLVERS = ["hybrid", "hybrid-eax", "directed", "lkh-alpha", "lkh-popmusic", "lkh-two-opt"];
const SIZES = [150, 200, 250, 300];
const FOLDS = 8;
const GOALS = { time: 0.4, par10: 1.05 };

function writeInstances(folder, perKind, firstSeed) {
  for (const kind of KINDS) {
    mkdirSync(join(folder, kind), { recursive: true });
    for (let at = 0; at < perKind; at++) {
      const recipe = `${kind}-${SIZES[at % SIZES.length]}-${firstSeed + at}`;
      writeFileSync(join(folder, kind, `${recipe}.tsp`), formatTsplib(generate(recipe)));
    }
  }
}

/** All that a campaign has spent, by its journal, so with the runs that had to be made again. */
function effortOf(folder) {
  const lines = readdirSync(join(folder, "journal")).flatMap((name) =>
    readFileSync(join(folder, "journal", name), "utf8")
      .trim()
      .split("\n"),
  );
  const spent = { runs: 0, runSeconds: 0, references: 0 };
  for (const entry of lines.map((line) => JSON.parse(line))) {
    if (entry.kind === "run") {
      spent.runs += entry.effort;
      spent.runSeconds += entry.seconds;
    }
    if (entry.kind === "reference") spent.references += entry.spent;
  }
  return { ...spent, all: spent.runs + spent.references };
}

/** Gives both means for each training seed. */
async function heldOutScores({ scenario: training }, { scenario: full }, seeds) {
  const folds = Array.from({ length: FOLDS }, (_, fold) =>
    [...full.instances.keys()].filter((row) => row % FOLDS === fold),
  );
  const scores = { par10: [], geometric: [] };
  for (let seed = 1; seed <= seeds; seed++) {
    const times = await heldOutTimes(training, full, folds, seed);
    scores.par10.push(mean(times));
    scores.geometric.push(geometricMean(times.map((time) => time + START_UP_SECONDS)));
  }
  return scores;
}

async function compare(fullFolder, cappedFolder, { solvers, effort, runs, cap, seeds }) {
  const [full, capped] = [
    await loadData({ folder: fullFolder, solvers }),
    await loadData({ folder: cappedFolder, solvers }),
  ];
  // Features are the same in both but for their timing, which is not to pass for an effect of the cap.
  capped.scenario.featureGroups = full.scenario.featureGroups;
  const [fullEffort, cappedEffort] = [fullFolder, cappedFolder].map(effortOf);
  const [fullScores, cappedScores] = [await heldOutScores(full, full, seeds), await heldOutScores(capped, full, seeds)];
  const efforts = (label, key, goal) => {
    const share = cappedEffort[key] / fullEffort[key];
    return [
      label,
      fullEffort[key].toFixed(0),
      cappedEffort[key].toFixed(0),
      percent(share),
      goal ? verdict(share <= goal) : "",
    ];
  };
  const spread = (scores) =>
    `${mean(scores).toFixed(3)} (${Math.min(...scores).toFixed(3)} to ${Math.max(...scores).toFixed(3)})`;
  const heldOut = (label, key, goal) => {
    const ratio = mean(cappedScores[key]) / mean(fullScores[key]);
    const name = `held-out ${label}, over ${seeds} training seeds`;
    return [
      name,
      spread(fullScores[key]),
      spread(cappedScores[key]),
      percent(ratio),
      goal ? verdict(ratio <= goal) : "",
    ];
  };
  const { singleBest, virtualBest } = (await evaluate(full, { selector: "single-best", folds: FOLDS, jobs: 1 })).scores;
  console.log(
    `${MACHINE}. ${full.scenario.instances.length} instances; ${solvers.join(", ")}; effort ${effort}; runs of each: ${runs}.`,
  );
  console.log(
    `PAR10 of the single best ${singleBest.par10.toFixed(3)}, of the virtual best ${virtualBest.par10.toFixed(3)}.\n`,
  );
  console.log(
    markdownTable(
      ["", "full", `--cap ${cap}`, "ratio", ""],
      [
        efforts("seconds of the runs", "runSeconds"),
        efforts("effort of the runs", "runs"),
        efforts("effort of the reference searches", "references"),
        efforts("effort in all", "all", GOALS.time),
        heldOut("PAR10", "par10", GOALS.par10),
        heldOut("geometric mean", "geometric"),
      ],
    ),
  );
}

async function measure(parts, options) {
  const { out, perKind, firstSeed, solvers, effort, runs, cap } = options;
  const wants = (part) => parts.length === 0 || parts.includes(part);
  const [instances, full, capped] = ["instances", "full", `capped-${cap}`].map((name) => join(out, name));
  if (wants("full") || wants("capped")) writeInstances(instances, perKind, firstSeed);
  const settings = { solvers, effort, runs, jobs: 1, onWarning: console.warn };
  if (wants("full")) await bench([instances], { ...settings, out: full });
  if (wants("capped")) await bench([instances], { ...settings, out: capped, cap });
  if (wants("compare")) await compare(full, capped, options);
}

program
  .addArgument(new Argument("[parts...]", "all by default").choices(["full", "capped", "compare"]))
  .option("--out <folder>", "keeps the campaigns, which resume", projectPath("bench/results/capping"))
  .option("--per-kind <count>", "instances of each of twelve kinds", count, 8)
  .option("--first-seed <number>", "of the instances", count, 1)
  .option("--solvers <ids>", "the members", list, SOLVERS)
  .option("--effort <amount>", "for each run", positive, 2)
  .option("--runs <count>", "seeds for each member on each instance", count, 1)
  .option("--cap <factor>", "of the capped campaign", positive, 2)
  .option("--seeds <count>", "for training", count, 5)
  .action(measure);
await runScript(program);
