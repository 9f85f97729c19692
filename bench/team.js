// What a team gains from more threads than this machine has, by the effort of each: node bench/team.js --help
import { program } from "commander";
import { EFFORT_PER_SECOND } from "../dist/engine/steps.js";
import { readInstance } from "../dist/index.js";
import { reduce } from "../dist/instances/reduction/reduce.js";
import { BUILT_IN_SEARCHES } from "../dist/solvers/built-in.js";
import { findInstance } from "./support/data.js";
import { count, geometricMean, list, markdownTable, runScript, seedsFor } from "./support/script.js";
import { runTeam } from "./support/team.js";

const THREADS = [1, 2, 4, 8];
const MOST_EFFORT = 55 * EFFORT_PER_SECOND;

program
  .option("--instances <names>", "from the public data", list, ["d1655", "vm1748", "u1817", "rl1889", "pcb3038"])
  .option("--seeds <count>", "runs on each", count, 3)
  .action(async ({ instances, seeds }) => {
    const efforts = THREADS.map(() => []);
    for (const { file, optimum } of instances.map(findInstance)) {
      const { problem, costWithin } = reduce(await readInstance(file));
      for (const seed of seedsFor(seeds)) {
        for (const [at, threads] of THREADS.entries()) {
          const options = { threads, seed, target: costWithin(optimum) };
          efforts[at].push(runTeam(BUILT_IN_SEARCHES.hybrid.search, problem, MOST_EFFORT, options).effort);
        }
      }
    }
    const means = efforts.map(geometricMean);
    const rows = THREADS.map((threads, at) => [
      threads,
      (means[at] / 1e6).toFixed(1),
      (means[0] / means[at]).toFixed(2),
    ]);
    console.log(
      markdownTable(["threads", "effort of each to the optimum (millions, geometric mean)", "speed-up"], rows),
    );
  });
await runScript(program);
