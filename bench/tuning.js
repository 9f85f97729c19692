// What `tune` gains on new instances of one kind. The same command resumes: node bench/tuning.js flow-shop-400
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { program } from "commander";
import { formatTsplib, generate, tune } from "../dist/index.js";
import { count, MACHINE, markdownTable, positive, projectPath, runScript, verdict } from "./support/script.js";
import { compare } from "./tuning/compare.js";

const GIVEN_INSTANCES = 48;
/** Of the test instances, far from those that `tune` is given. */
const FIRST_TEST_SEED = 1001;
const GOAL = 0.7;

const recipes = (kind, first, length) => Array.from({ length }, (_, at) => `${kind}-${first + at}`);

/** By the clock, as a user's budget is, and on one core. */
async function tuneFor(kind, budget, cutoff) {
  const folder = projectPath("bench/results/tuning", kind);
  const instances = join(folder, "instances");
  mkdirSync(instances, { recursive: true });
  for (const recipe of recipes(kind, 1, GIVEN_INSTANCES))
    writeFileSync(join(instances, `${recipe}.tsp`), formatTsplib(generate(recipe)));
  const options = { out: join(folder, "portfolio.json"), budget, cutoff, jobs: 1, onWarning: console.error };
  return tune([instances], options);
}

program
  .argument("<kinds...>", "a generator and a size, as in flow-shop-400")
  .option("--budget <seconds>", "for each kind", positive, 1200)
  .option("--cutoff <seconds>", "for each run, in place of the default of tune", positive)
  .option("--instances <count>", "new instances to test on", count, 16)
  .option("--runs <count>", "seeds on each", count, 3)
  .option("--no-test", "only tune")
  .action(async (kinds, { budget, cutoff, instances, runs, test }) => {
    console.log(MACHINE);
    for (const kind of kinds) {
      const tuning = await tuneFor(kind, budget, cutoff);
      const { candidates, members, spent, aside } = tuning;
      console.log(`\n${kind}: ${members.map(({ id }) => id).join(", ")}, of ${candidates} settings`);
      console.log(`${spent} s; its own test ${JSON.stringify(aside)}\n`);
      if (!test) continue;
      const { table, ratio } = await compare(tuning, recipes(kind, FIRST_TEST_SEED, instances), runs);
      console.log(
        `${markdownTable(table[0], table.slice(1))}\n\n${ratio.toFixed(2)} of the best member: ${verdict(ratio <= GOAL)}`,
      );
    }
  });
await runScript(program);
