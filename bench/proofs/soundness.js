// Looks for a false proof: node bench/proofs/soundness.js [--cases 20000]
// Each seeded case starts from a random tour. Its proof is compared with dynamic programming, and its certificate checked.
import { program } from "commander";
import { Random } from "../../dist/core/random.js";
import { complete } from "../../dist/core/steps.js";
import { branchAndCut } from "../../dist/exact/branch-and-cut.js";
import { verifyCertificate } from "../../dist/exact/verify/verify.js";
import { costFunction } from "../../dist/instances/problem.js";
import { reduce } from "../../dist/instances/reduction/reduce.js";
import { count } from "../support/script.js";
import { optimumOf, smallCase } from "./small-cases.js";

const { cases, first, cities } = program
  .option("--cases <count>", "how many", count, 20_000)
  .option("--first <seed>", "the seed of the first", count, 1)
  .option("--cities <count>", "the most cities; above 16, only the certificate is checked", count, 13)
  .parse()
  .opts();

let [failures, branched] = [0, 0];
for (let seed = first; seed < first + cases; seed++) {
  const random = new Random(seed);
  const { instance, order } = smallCase(random, cities - random.int(Math.ceil(cities / 2)));
  const { problem, toNodes } = reduce(instance, { keepCities: true });
  const start = toNodes(order);
  try {
    const proof = complete(branchAndCut(problem, { best: () => start, certify: true }));
    const { cost } = verifyCertificate(problem, proof.certificate);
    const optimum = instance.dimension <= 16 ? optimumOf(problem, costFunction(problem)) : cost;
    if (cost !== optimum || proof.cost !== optimum) throw new Error(`proved ${cost}, but the optimum is ${optimum}`);
    if (proof.nodes > 1) branched++;
  } catch (error) {
    failures++;
    console.log(`seed ${seed}: ${error.message}`);
  }
}
console.log(`${cases} cases, ${branched} with branching, ${failures} failed`);
process.exitCode = failures > 0 ? 1 : 0;
