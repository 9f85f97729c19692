// Times the members on the applications of the training set, a piece at a time: node bench/application-set.js --help
// The campaign's tables are kept in bench/training/applications, so the same command goes on from there on any machine.
import { copyFileSync, existsSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { program } from "commander";
import { runCommand } from "./support/command.js";
import { count, list, projectPath, runScript } from "./support/script.js";
import { PIECES, pieceOf } from "./training/applications.js";
import { readPortfolio, workFolder } from "./training/campaign.js";
import { placeFile } from "./training/files.js";
import { CUTOFF } from "./training/members.js";
import { rowsIn } from "./training/tables.js";

const KEPT = projectPath("bench/training/applications");
const CAMPAIGN = workFolder("applications");
/** For the same time, a forest learns more from further instances than from further seeds. */
const FLAGS = { runs: 1, cutoff: CUTOFF, "reference-cutoff": CUTOFF, cap: 4 };

function copyTables(from, to) {
  mkdirSync(to, { recursive: true });
  for (const name of ["runs.csv", "features.csv"]) copyFileSync(join(from, name), join(to, name));
}

function isComplete(members, solvers) {
  const made = new Set(rowsIn(join(KEPT, "runs.csv")).map(({ instance, solver }) => `${instance} ${solver}`));
  return members.every(({ name }) => solvers.every((id) => made.has(`${name} ${id}`)));
}

async function measure(members, flags) {
  const folder = workFolder("application-piece");
  rmSync(folder, { recursive: true, force: true });
  for (const member of members) placeFile(member, folder);
  await runCommand(["bench", folder], { out: CAMPAIGN, ...FLAGS, ...flags });
  copyTables(CAMPAIGN, KEPT);
}

program
  .option("--pieces <count>", "only the first so many", count, PIECES)
  .option("--portfolio <file>", "where the members are defined", "portfolio/default.json")
  .option("--solvers <ids>", "by default all of those", list)
  .action(async ({ pieces, portfolio, solvers = readPortfolio(portfolio).solvers.map(({ id }) => id) }) => {
    if (existsSync(KEPT) && !existsSync(CAMPAIGN)) copyTables(KEPT, CAMPAIGN);
    for (let number = 0; number < pieces; number++) {
      if (isComplete(pieceOf(number), solvers)) continue;
      console.error(`piece ${number + 1} of ${pieces}`);
      await measure(pieceOf(number), { portfolio: projectPath(portfolio), solvers });
    }
  });
await runScript(program);
