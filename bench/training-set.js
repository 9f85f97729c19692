// Measures the training set of the shipped selectors, and writes its tables. It takes about seven hours on two cores, and
// the same command resumes: node bench/training-set.js, then npm run model
import { writeFileSync } from "node:fs";
import { program } from "commander";
import { formatCsv } from "../dist/core/text/rows.js";
import { createSolvers } from "../dist/portfolio/members.js";
import { NODE } from "../dist/portfolio/node-host.js";
import { projectPath, runScript } from "./support/script.js";
import {
  ASIDE_TABLES,
  groupedBy,
  PAPER_ASIDE_TABLES,
  PAPER_TABLES,
  readPortfolio,
  runCampaign,
  TRAINING_TABLES,
} from "./training/campaign.js";
import { allMembers, CUTOFF, PAPER_CUTOFF, PAPER_SOLVERS } from "./training/members.js";

const SEEDS = 3;
const SOLVERS = createSolvers(NODE, readPortfolio("portfolio/default.json"), {});

/** A solver that `solve` would rule out on every member of a group is not run there, and counts as failing. */
async function measure(group) {
  const smallest = Math.min(...group.members.map(({ size }) => size));
  const fits = ({ capacity }) => capacity(CUTOFF) >= smallest;
  const results = await runCampaign("all", group, { runs: SEEDS, solvers: SOLVERS.filter(fits).map(({ id }) => id) });
  for (const { id: solver } of SOLVERS.filter((one) => !fits(one))) {
    for (const { name } of group.members)
      results.runs.push({ instance: name, solver, status: "not_applicable", seconds: CUTOFF });
  }
  return results;
}

/** A run that took longer than the table's cutoff is written as cut off. */
function writeRuns(file, runs, cutoff) {
  const rows = runs.map(({ instance, solver, status, seconds }) =>
    seconds > cutoff
      ? [instance, solver, "cutoff", cutoff, cutoff]
      : [instance, solver, status, Number(seconds.toPrecision(3)), cutoff],
  );
  writeFileSync(file, formatCsv([["instance", "solver", "status", "seconds", "cutoff"], ...rows]));
}

function writeTables(files, paperFiles, members, results) {
  const kinds = new Map(members.map(({ name, kind }) => [name, kind]));
  const [runs, features] = ["runs", "features"].map((table) =>
    results.flatMap((result) => result[table]).filter(({ instance }) => kinds.has(instance)),
  );
  const isOfPaper = ({ instance, solver }) => kinds.get(instance) === "evolved" && PAPER_SOLVERS.includes(solver);
  writeRuns(files.runs, runs, CUTOFF);
  writeRuns(paperFiles.runs, runs.filter(isOfPaper), PAPER_CUTOFF);
  writeFileSync(files.features, formatCsv([Object.keys(features[0]), ...features.map(Object.values)]));
}

program.action(async () => {
  const members = allMembers();
  const results = [];
  for (const group of groupedBy(["gap", "cutoff"], members)) results.push(await measure(group));

  const lengths = new Map(results.flatMap((result) => [...result.lengths]));
  const rows = members.map(({ name, isAside, size, gap, recipe }) => [
    ...[name, isAside ? "aside" : "training", size],
    ...[lengths.get(name), gap, recipe],
  ]);
  const header = ["instance", "part", "size", "best_length", "gap_percent", "recipe"];
  writeFileSync(projectPath("instances/manifest.csv"), formatCsv([header, ...rows]));
  const [training, aside] = [false, true].map((side) => members.filter(({ isAside }) => isAside === side));
  writeTables(TRAINING_TABLES, PAPER_TABLES, training, results);
  writeTables(ASIDE_TABLES, PAPER_ASIDE_TABLES, aside, results);
});
await runScript(program);
