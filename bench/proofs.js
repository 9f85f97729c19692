// Times branch and cut from the tour that `solve` finds, and checks each proof:
//   node bench/proofs.js [--suite tsplib,roads-100] [--verify]
// It goes on from the runs in its folder. Times are the CPU seconds of the search alone, in a process that is warm.
import { appendFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { program } from "commander";
import { branchAndCut } from "../dist/exact/branch-and-cut.js";
import { verifyCertificate } from "../dist/exact/verify/verify.js";
import { solve } from "../dist/index.js";
import { reduce } from "../dist/instances/reduction/reduce.js";
import { firstTour } from "../dist/solvers/search/first-tour.js";
import { SUITES } from "./proofs/suites.js";
import { list, MACHINE, positive, projectPath } from "./support/script.js";

const options = program
  .option("--suite <names>", `of ${Object.keys(SUITES).join(", ")}`, list, Object.keys(SUITES))
  .option("--cutoff <seconds>", "in place of each suite's own", positive)
  .option("--verify", "write and check the certificates")
  .option("--poor", "start from a rough tour, with no heuristic's help")
  .option("--out <folder>", "for the runs and the starting tours", projectPath("bench/results/proofs"))
  .parse()
  .opts();

const cpuSeconds = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

/** As indices of cities. It is found once, and kept. */
async function startingTour({ name, optimum }, instance) {
  const file = join(options.out, `${name.replace("/", "-")}.json`);
  if (!existsSync(file)) {
    const { tour } = await solve(instance, { cutoff: 5, target: optimum });
    writeFileSync(file, JSON.stringify(tour.map((id) => instance.ids.indexOf(id))));
  }
  return JSON.parse(readFileSync(file, "utf8"));
}

async function measure(entry, cutoff) {
  const instance = await entry.load();
  const { problem, toNodes, leastLength } = reduce(instance);
  const tour = options.poor ? firstTour(problem) : toNodes(await startingTour(entry, instance));
  const started = cpuSeconds();
  const steps = branchAndCut(problem, { best: () => tour, certify: options.verify });
  let step = steps.next();
  while (!step.done && cpuSeconds() - started < cutoff) step = steps.next();
  const run = { name: entry.name, cutoff, seconds: cpuSeconds() - started, proven: step.done };
  if (!step.done) return run;
  const { cost, nodes, certificate } = step.value;
  if (entry.optimum !== undefined && Math.abs(leastLength(cost) - entry.optimum) > 0.5) {
    throw new Error(`${entry.name}: proved ${leastLength(cost)}, but the published optimum is ${entry.optimum}`);
  }
  if (!certificate) return { ...run, nodes };
  verifyCertificate(problem, certificate);
  return { ...run, nodes, verifying: cpuSeconds() - started - run.seconds, bytes: JSON.stringify(certificate).length };
}

function summary(runs) {
  const seconds = runs.map((run) => run.seconds).sort((a, b) => a - b);
  const mean = Math.exp(seconds.reduce((sum, value) => sum + Math.log(value), 0) / runs.length);
  const [median, geometric, longest] = [seconds[runs.length >> 1], mean, seconds.at(-1)].map((s) => +s.toPrecision(2));
  return { proven: `${runs.filter((run) => run.proven).length} of ${runs.length}`, median, geometric, longest };
}

mkdirSync(options.out, { recursive: true });
const log = join(options.out, options.poor ? "poor-runs.jsonl" : "runs.jsonl");
const earlier = existsSync(log) ? readFileSync(log, "utf8").trim().split("\n").map(JSON.parse) : [];
const table = {};
for (const suite of options.suite) {
  if (!SUITES[suite]) program.error(`there is no suite ${suite}`);
  const cutoff = options.cutoff ?? SUITES[suite].cutoff;
  const runs = [];
  for (const entry of SUITES[suite].instances()) {
    const answers = (run) =>
      run.proven ? run.seconds <= cutoff && (run.bytes || !options.verify) : run.cutoff === cutoff;
    let run = earlier.find((run) => run.name === entry.name && answers(run));
    if (!run) {
      run = await measure(entry, cutoff);
      appendFileSync(log, `${JSON.stringify(run)}\n`);
      console.error(`${run.name}: ${run.proven ? "proven" : "open"} after ${run.seconds.toFixed(3)} s`);
    }
    runs.push(run);
  }
  table[suite] = summary(runs);
}
console.log(MACHINE);
console.table(table);
