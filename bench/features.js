// Times the features in cold processes, module loading included. Build first, then: node bench/features.js [SIZE…]
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const REPEATS = 3;

async function timeOnce() {
  const { text } = await import("node:stream/consumers");
  const { x, y } = JSON.parse(await text(process.stdin));
  const geometry = { metric: "EUC_2D", x: Float64Array.from(x), y: Float64Array.from(y) };
  const cpuBefore = process.cpuUsage();
  const started = performance.now();
  const { computeFeatures } = await import("../dist/features/compute.js");
  const loading = (performance.now() - started) / 1000;
  const { seconds } = computeFeatures({ dimension: x.length, geometry, fixedEdges: [] });
  const { user, system } = process.cpuUsage(cpuBefore);
  const wall = (performance.now() - started) / 1000;
  console.log(JSON.stringify({ cpu: (user + system) / 1e6, wall, loading, ...seconds }));
}

async function compareSizes(sizes) {
  const { generateInstance } = await import("../dist/instances/generators/generate.js");
  const table = {};
  for (const size of sizes) {
    const runs = ["uniform", "clustered", "circuit"].flatMap((generator) => {
      const { x, y } = generateInstance({ generator, size, seed: 1 }).geometry;
      const input = JSON.stringify({ x: [...x], y: [...y] });
      const run = () => execFileSync(process.execPath, [fileURLToPath(import.meta.url), "--once"], { input });
      return Array.from({ length: REPEATS }, () => JSON.parse(run()));
    });
    for (const part of Object.keys(runs[0])) {
      const median = runs.map((run) => run[part]).sort((a, b) => a - b)[runs.length >> 1];
      table[part] = { ...table[part], [size]: Number((1000 * median).toFixed(1)) };
    }
  }
  console.log(
    "Milliseconds by number of cities, the median of nine processes. `cpu` counts V8's compiler threads too.",
  );
  console.table(table);
}

const words = process.argv.slice(2);
if (words[0] === "--once") await timeOnce();
else await compareSizes(words.length > 0 ? words.map(Number) : [1000, 2000, 20_000, 250_000]);
