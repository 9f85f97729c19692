// Times the features and the selection in cold processes: node bench/features.js --help
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { program } from "commander";
import { count, list, markdownTable, median, projectPath, runScript, scratchFolder } from "./support/script.js";

const GENERATORS = ["uniform", "clustered", "circuit"];

const run = (dist, ...words) =>
  JSON.parse(execFileSync(process.execPath, [join(dist, "bin/tspfolio.js"), ...words, "--json"], { maxBuffer: 1e9 }));

function measure(size, builds, repeats) {
  const times = builds.map(() => []);
  for (const generator of GENERATORS) {
    const file = join(scratchFolder(), "instance.tsp");
    run(builds[0], "generate", generator, "--size", size, "--out", file);
    for (let repeat = 0; repeat < repeats; repeat++) {
      for (const [at, dist] of builds.entries()) times[at].push(run(dist, "select", file).seconds);
    }
  }
  const shown = (runs, part) => (1000 * median(runs.map(part))).toFixed(0);
  const parts = [(run) => run.features, (run) => run.selection, (run) => run.features + run.selection];
  return times.map((runs, at) => [size, builds[at], ...parts.map((part) => shown(runs, part))]);
}

program
  .description("Times `tspfolio select`, module loading included, as the median over three kinds of instance.")
  .option("--sizes <cities>", "of the instances", list, ["1000", "20000", "250000"])
  .option("--beside <folders>", "other dist folders to time, turn by turn", list, [])
  .option("--repeats <count>", "processes for each instance", count, 5)
  .action(({ sizes, beside, repeats }) => {
    const rows = sizes.flatMap((size) => measure(size, [projectPath("dist"), ...beside], repeats));
    console.log(markdownTable(["cities", "build", "features, ms", "selection, ms", "both, ms"], rows));
  });
await runScript(program);
