// Counts the commands that print their answer and then never exit: node bench/exits.js --help
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { program } from "commander";
import { Random } from "../dist/core/random.js";
import { buildOption, freezeBuild } from "./support/build.js";
import { inParallel, timeProcess } from "./support/process.js";
import { count, markdownTable, projectPath, runScript, scratchFolder } from "./support/script.js";

const STOPS = 400;
const TASKS = 50;
/** Whether a process hangs depends on the state of its heap, so the cutoffs vary. */
const CUTOFFS = { least: 0.4, most: 0.9 };
const PATIENCE_SECONDS = 15;

/** A no-wait flow shop: how much later than job a job b can start, so that it never waits for a machine. */
function flowShop(random) {
  const jobs = Array.from({ length: STOPS }, () =>
    Array.from({ length: TASKS }, () => Math.floor(1000 * random.float())),
  );
  const delay = (a, b) => {
    let [most, ahead] = [0, 0];
    for (let task = 0; task < TASKS; task++) {
      ahead += a[task];
      most = Math.max(most, ahead);
      ahead -= b[task];
    }
    return most;
  };
  return jobs.map((a) => jobs.map((b) => (a === b ? 0 : delay(a, b))).join(",")).join("\n");
}

program
  .option("--commands <count>", "half of them with --solver eax on a matrix", count, 500)
  .option("--jobs <count>", "commands at a time", count, 2)
  .option("--seed <number>", "of the matrix and the cutoffs", count, 1)
  .addOption(buildOption())
  .action(async ({ commands, jobs, seed, build }) => {
    const [{ command }, random] = [freezeBuild(build), new Random(seed)];
    const [matrix, stops] = [join(scratchFolder(), "flow-shop.csv"), projectPath("instances/examples/stops.csv")];
    writeFileSync(matrix, flowShop(random));
    const cutoff = () => ["--cutoff", (CUTOFFS.least + random.float() * (CUTOFFS.most - CUTOFFS.least)).toFixed(2)];
    const others = [
      () => ["solve", stops],
      () => ["solve", matrix, ...cutoff()],
      () => ["solve", matrix, "--threads", "2", ...cutoff()],
      () => ["select", matrix],
      () => ["features", stops],
    ];
    const all = Array.from({ length: commands }, (_, at) =>
      at % 2 === 0 ? ["solve", matrix, "--solver", "eax", ...cutoff()] : others[(at >> 1) % others.length](),
    );
    const counts = { exited: 0, failed: 0, hung: 0 };
    await inParallel(all, jobs, async (words) => {
      const { killed, exitCode } = await timeProcess([...command, ...words], { limit: PATIENCE_SECONDS });
      const outcome = killed ? "hung" : exitCode === 0 ? "exited" : "failed";
      counts[outcome]++;
      if (outcome !== "exited") console.error(`${outcome}: ${words.join(" ")}`);
    });
    console.log(markdownTable(Object.keys(counts), [Object.values(counts)]));
  });
await runScript(program);
