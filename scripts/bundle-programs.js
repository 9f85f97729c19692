// Bundles each program into one CommonJS file, from what tsc has compiled. Node takes about a millisecond to load a
// module, a solve needs a hundred of them, and its loader for ES modules takes longer to start than a small solve.
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const FOLDER = "dist/bin";
const PROGRAMS = {
  solve: "dist/cli/solve-main.js",
  commands: "dist/cli/main.js",
  "tspfolio-eax": "dist/cli/eax-main.js",
  worker: "dist/portfolio/running/worker.js",
  features: "dist/experiments/feature-process.js",
};
const LAUNCHER = '#!/usr/bin/env node\nrequire(process.argv[2] === "solve" ? "./solve.js" : "./commands.js");\n';
/** Every start needs it. The other dependencies load from node_modules on the paths that need them. */
const BUNDLED = ["commander"];

/** Commander loads child_process for a feature that we do not use, and that takes a tenth of a small solve. */
const withoutChildProcess = {
  name: "without-child-process",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer }) =>
      importer.includes("commander") ? { path: "child_process", namespace: "empty" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "" }));
  },
};

/** The forests' libraries get a file of their own, with only what a prediction needs, since not every start does. */
const FOREST = "dist/models/forest/predict.js";
const forestApart = {
  name: "forest-apart",
  setup: (bundler) => bundler.onResolve({ filter: /\/predict\.js$/ }, () => ({ path: "./forest.js", external: true })),
};

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));

/** The licence of each package that has got into a bundle. */
function licencesOf(results) {
  const files = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const names = new Set(files.map((file) => /^node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1]).filter(Boolean));
  return [...names].sort().map((name) => {
    const file = readdirSync(`node_modules/${name}`).find((each) => /^licen[cs]e/i.test(each));
    const { license, author } = JSON.parse(readFileSync(`node_modules/${name}/package.json`, "utf8"));
    const text = file ? readFileSync(`node_modules/${name}/${file}`, "utf8") : `${license}, by ${author}\n`;
    return `${name}\n\n${text}`;
  });
}

const COMMON = {
  outdir: FOLDER,
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  minifyWhitespace: true,
  minifySyntax: true,
  metafile: true,
  logLevel: "warning",
};

rmSync(FOLDER, { recursive: true, force: true });
const programs = await build({
  ...COMMON,
  entryPoints: PROGRAMS,
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  define: { "import.meta.url": "__filename" },
  plugins: [withoutChildProcess, forestApart],
});
const forest = await build({
  ...COMMON,
  entryPoints: { forest: FOREST },
  // Only their sources can be pruned.
  mainFields: ["module", "main"],
  alias: { "ml-matrix": "./node_modules/ml-matrix/src/index.js" },
});
writeFileSync(`${FOLDER}/tspfolio.js`, LAUNCHER);
writeFileSync(`${FOLDER}/package.json`, '{ "type": "commonjs" }\n');
writeFileSync(`${FOLDER}/LICENSES.txt`, licencesOf([programs, forest]).join("\n"));
// npm marks a program as executable when it links it, and not again after a rebuild.
for (const name of ["tspfolio", "tspfolio-eax"]) chmodSync(`${FOLDER}/${name}.js`, 0o755);
