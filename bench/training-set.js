// Measures the training set of the shipped selectors, and writes its tables. It takes about five hours on two cores, and
// the same command resumes: node bench/training-set.js, then npm run model
import { writeFileSync } from "node:fs";
import { program } from "commander";
import { formatCsv } from "../dist/core/text/rows.js";
import { createSolvers } from "../dist/portfolio/members.js";
import { NODE } from "../dist/portfolio/node-host.js";
import { projectPath, runScript } from "./support/script.js";
import { ASIDE_TABLES, byGap, CUTOFF, readPortfolio, runCampaign, TRAINING_TABLES } from "./training/campaign.js";
import { allMembers } from "./training/members.js";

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

function writeTables(files, members, results) {
  const names = new Set(members.map(({ name }) => name));
  const rowsOf = (table) => results.flatMap((result) => result[table]).filter(({ instance }) => names.has(instance));
  const runs = rowsOf("runs").map((run) => [
    run.instance,
    run.solver,
    run.status,
    Number(run.seconds.toPrecision(3)),
    CUTOFF,
  ]);
  const features = rowsOf("features");
  writeFileSync(files.runs, formatCsv([["instance", "solver", "status", "seconds", "cutoff"], ...runs]));
  writeFileSync(files.features, formatCsv([Object.keys(features[0]), ...features.map(Object.values)]));
}

program.action(async () => {
  const members = allMembers();
  const results = [];
  for (const group of byGap(members)) results.push(await measure(group));

  const lengths = new Map(results.flatMap((result) => [...result.lengths]));
  const rows = members.map(({ name, isAside, size, gap, recipe }) => [
    ...[name, isAside ? "aside" : "training", size],
    ...[lengths.get(name), gap, recipe],
  ]);
  const header = ["instance", "part", "size", "best_length", "gap_percent", "recipe"];
  writeFileSync(projectPath("instances/manifest.csv"), formatCsv([header, ...rows]));
  for (const [files, isAside] of [
    [TRAINING_TABLES, false],
    [ASIDE_TABLES, true],
  ]) {
    writeTables(
      files,
      members.filter((member) => member.isAside === isAside),
      results,
    );
  }
});
await runScript(program);
