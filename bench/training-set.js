// Measures the training set of the shipped selector, and writes its tables. The same command resumes.
// node bench/training-set.js, then npm run model
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { program } from "commander";
import { Random } from "../dist/core/random.js";
import { formatCsv } from "../dist/core/text/rows.js";
import { formatTsplib, generate } from "../dist/index.js";
import { readOptima } from "../dist/instances/formats/optima-file.js";
import { drawMutation } from "../dist/instances/generators/generate.js";
import { formatRecipe, GENERATOR_NAMES, parseRecipe } from "../dist/instances/generators/recipe.js";
import { freshFolder, runCommand } from "./support/command.js";
import { inParallel } from "./support/process.js";
import { projectPath, runScript } from "./support/script.js";

const WORK = projectPath("bench/results/training");
const CAMPAIGN = { cutoff: 10, runs: 2, "reference-cutoff": 20 };

/** From, to, how many. A run's cost grows with the size, so small instances are the many. */
const SIZES = [
  [100, 250, 228],
  [250, 600, 85],
  [600, 1200, 60],
  [1200, 2200, 18],
  [2500, 5000, 3],
];
const MOST_MUTATIONS = 24;

const EVOLUTION = { size: 800, runs: 2, cutoff: 4 };
const DIRECTIONS = {
  "eax-friendly": { easy: "eax", hard: "lkh-popmusic" },
  "lkh-friendly": { easy: "lkh-popmusic", hard: "eax" },
};
const STARTS = [
  { start: "uniform", generations: 100 },
  { start: "clustered", generations: 60 },
];
/** The last few accepted mutants of each evolution are trained on. */
const ANCESTORS_KEPT = 5;

async function evolved() {
  const evolutions = STARTS.flatMap((start) => Object.keys(DIRECTIONS).map((kind) => ({ ...start, kind })));
  const seeded = evolutions.map((evolution, at) => ({
    ...evolution,
    seed: 9001 + at,
    out: join(WORK, `evolution-${at + 1}`),
  }));
  await inParallel(seeded, 2, ({ kind, ...flags }) =>
    runCommand(["evolve"], { ...EVOLUTION, ...DIRECTIONS[kind], ...flags }),
  );
  return seeded.flatMap(({ kind, out }) => {
    const { lineage } = JSON.parse(readFileSync(join(out, "evolution.json"), "utf8"));
    return lineage.slice(-ANCESTORS_KEPT).map(({ recipe }) => ({ recipe, evolved: kind }));
  });
}

/** The generators take turns, and every other round of them is mutated. */
function generated() {
  const random = new Random(1);
  const sizes = SIZES.flatMap(([from, to, count]) =>
    Array.from({ length: count }, (_, at) => Math.round(from * (to / from) ** (at / (count - 1)))),
  );
  return sizes.map((size, at) => {
    const generator = GENERATOR_NAMES[at % GENERATOR_NAMES.length];
    const count = Math.floor(at / GENERATOR_NAMES.length) % 2 === 0 ? 0 : 1 + random.int(MOST_MUTATIONS);
    const mutations = Array.from({ length: count }, () => drawMutation(random));
    return { recipe: formatRecipe({ generator, size, seed: at + 1, mutations }) };
  });
}

program.option("--evolve-only", "stop after evolving").action(async ({ evolveOnly }) => {
  const members = [...generated(), ...(await evolved())];
  if (evolveOnly) return;
  const instances = freshFolder(join(WORK, "instances"));
  for (const member of members) {
    const instance = generate(member.recipe);
    member.name = instance.name;
    writeFileSync(join(instances, `${instance.name}.tsp`), formatTsplib(instance));
  }
  const out = join(WORK, "campaign");
  await runCommand(["bench", instances], { ...CAMPAIGN, out });

  const lengths = await readOptima(join(out, "optima.txt"));
  const rows = members.map(({ name, recipe, evolved: kind }) => {
    const { generator, size, seed } = parseRecipe(recipe);
    return [name, generator, size, seed, kind, lengths.get(name), recipe];
  });
  const header = ["instance", "generator", "size", "seed", "evolved", "best_length", "recipe"];
  writeFileSync(projectPath("instances/manifest.csv"), formatCsv([header, ...rows]));
  copyFileSync(join(out, "features.csv"), projectPath("features/training.csv"));
  copyFileSync(join(out, "runs.csv"), projectPath("portfolio/training-runs.csv"));
});
await runScript(program);
