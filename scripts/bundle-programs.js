// Bundles each program into one CommonJS file, from what tsc has compiled. Node takes about a millisecond to load a
// module, a solve needs a hundred of them, and its loader for ES modules takes longer to start than a small solve.
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const FOLDER = "dist/bin";
const PROGRAMS = {
  tspfolio: "dist/cli/main.js",
  "tspfolio-eax": "dist/cli/eax-main.js",
  worker: "dist/portfolio/running/worker.js",
  features: "dist/experiments/feature-process.js",
};
/** Every start needs it. The other dependencies load from node_modules on the paths that need them. */
const BUNDLED = ["commander"];

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const licences = BUNDLED.map((name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}`);

rmSync(FOLDER, { recursive: true, force: true });
await build({
  entryPoints: PROGRAMS,
  outdir: FOLDER,
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  define: { "import.meta.url": "__filename" },
  minifyWhitespace: true,
  logLevel: "warning",
});
writeFileSync(`${FOLDER}/package.json`, '{ "type": "commonjs" }\n');
writeFileSync(`${FOLDER}/LICENSES.txt`, licences.join("\n"));
// npm marks a program as executable when it links it, and not again after a rebuild.
for (const name of ["tspfolio", "tspfolio-eax"]) chmodSync(`${FOLDER}/${name}.js`, 0o755);
