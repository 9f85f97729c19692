// Measures the instances that the training set's tables lack, a piece at a time. The same command resumes:
// node bench/training-set.js, then npm run model
import { program } from "commander";
import { createMembers } from "../dist/running/members.js";
import { NODE } from "../dist/running/node-host.js";
import { list, projectPath, runScript } from "./support/script.js";
import { groupedBy, readPortfolio, runCampaign } from "./training/campaign.js";
import { allMembers, CUTOFF, PAPER_CUTOFF, PAPER_SOLVERS } from "./training/members.js";
import { addRows, rowsIn, tablesIn } from "./training/tables.js";

const SEEDS = 3;
const MOST_IN_PIECE = 40;
const SOLVERS = createMembers(NODE, readPortfolio("portfolio/default.json"), {});

/** A piece spans its group's kinds and sizes, and the groups take turns, so a slow hour falls on no kind alone. */
function piecesOf(members) {
  const pieces = groupedBy(["gap", "cutoff"], members).flatMap((group) => {
    const count = Math.ceil(group.members.length / MOST_IN_PIECE);
    return Array.from({ length: count }, (_, number) => ({
      ...{ ...group, number, turn: number / count },
      members: group.members.filter((_, at) => at % count === number),
    }));
  });
  return pieces.sort((a, b) => a.turn - b.turn);
}

/** A solver that `solve` would rule out on every member of a group is not run there, and counts as failing. */
async function measure(group, solvers = SOLVERS, label = "piece") {
  const smallest = Math.min(...group.members.map(({ size }) => size));
  const fits = ({ capacity }) => capacity(CUTOFF) >= smallest;
  const flags = { runs: SEEDS, solvers: solvers.filter(fits).map(({ id }) => id) };
  const results = solvers.some(fits) ? await runCampaign(`${label}-${group.number}`, group, flags) : { runs: [] };
  for (const { id: solver } of solvers.filter((one) => !fits(one))) {
    for (const { name } of group.members)
      results.runs.push(...Array(SEEDS).fill({ instance: name, solver, status: "not_applicable", seconds: CUTOFF }));
  }
  return results;
}

/** A run that took longer than the table's cutoff is written as cut off. */
const censored = (runs, cutoff) =>
  runs.map(({ instance, solver, status, seconds }) =>
    seconds > cutoff
      ? { instance, solver, status: "cutoff", seconds: cutoff, cutoff }
      : { instance, solver, status, seconds: Number(seconds.toPrecision(3)), cutoff },
  );

const partOf = ({ isAside }) => (isAside ? "aside" : "training");

function recordRuns(tables, members, { runs, features = [] }) {
  for (const part of ["training", "aside"]) {
    const kinds = new Map(members.filter((member) => partOf(member) === part).map(({ name, kind }) => [name, kind]));
    const isOwn = ({ instance }) => kinds.has(instance);
    const isOfPaper = ({ instance, solver }) => kinds.get(instance) === "evolved" && PAPER_SOLVERS.includes(solver);
    addRows(tables[part].all.runs, censored(runs.filter(isOwn), CUTOFF));
    addRows(tables[part].paper.runs, censored(runs.filter(isOfPaper), PAPER_CUTOFF));
    addRows(tables[part].all.features, features.filter(isOwn));
  }
}

/** The manifest comes last, since it says what has been measured. */
function record(tables, members, { lengths, ...results }) {
  recordRuns(tables, members, results);
  const rows = members.map((member) => ({
    ...{ instance: member.name, part: partOf(member), size: member.size },
    ...{ best_length: lengths.get(member.name), gap_percent: member.gap, recipe: member.recipe },
  }));
  addRows(tables.manifest, rows);
}

function* countingDown(pieces) {
  for (const [done, piece] of pieces.entries()) {
    console.error(`${pieces.length - done} pieces to go`);
    yield piece;
  }
}

async function measureMissing(tables) {
  const measured = new Set(rowsIn(tables.manifest).map(({ instance }) => instance));
  const pieces = piecesOf(allMembers()).filter(({ members }) => members.some(({ name }) => !measured.has(name)));
  for (const piece of countingDown(pieces)) record(tables, piece.members, await measure(piece));
}

/** The features and the best lengths stay as they are. */
async function measureAgain(tables, ids) {
  const solvers = SOLVERS.filter(({ id }) => ids.includes(id));
  if (solvers.length < ids.length) throw new Error(`the portfolio has only ${SOLVERS.map(({ id }) => id).join(", ")}`);
  const lengths = new Map(rowsIn(tables.manifest).map((row) => [row.instance, row.best_length]));
  const members = allMembers()
    .filter(({ name }) => lengths.has(name))
    .map((member) => ({ ...member, optimum: lengths.get(member.name) }));
  for (const piece of countingDown(piecesOf(members))) {
    const { runs } = await measure(piece, solvers, ids.join("+"));
    recordRuns(tables, piece.members, { runs });
  }
}

program
  .option("--into <folder>", "keep the tables there, to measure anew", projectPath())
  .option("--again <solvers>", "measure only these, on every instance: when they are new or have changed", list)
  .action(({ into, again }) => (again ? measureAgain(tablesIn(into), again) : measureMissing(tablesIn(into))));
await runScript(program);
