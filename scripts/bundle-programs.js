// Bundles the programs and the workers' code, from what tsc has compiled. Node takes about a millisecond to load a
// module, and a solve needs two hundred of them.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const FOLDER = "dist/bin";
/** The executables. Each starts the program of its name in src/cli/programs.ts. */
const PROGRAMS = ["tspfolio", "tspfolio-eax", "features"];
/** The modules that hold the kernels' bytes, as seen from the module of the workers' code. */
const KERNELS = ["../../engine/binary.js", "../../exact/exact-binary.js"];
const WORKER_SOURCE = "dist/running/threads/worker-source.js";
/**
 * These modules of the library get a copy of the little that they use of their packages. A user's bundler would stumble
 * over the packages of the first two, and all of zod takes longer to load than a small solve takes.
 */
const WITH_THEIR_PACKAGES = [
  "dist/models/forest/predict.js",
  "dist/core/text/json.js",
  "dist/running/options-schema.js",
];

const inputs = [];

async function bundle(source, options) {
  const { metafile, outputFiles } = await build({
    entryPoints: [source],
    bundle: true,
    platform: "node",
    target: "node20",
    // Only the sources of the forests' libraries can be pruned to what a prediction needs.
    mainFields: ["module", "main"],
    alias: { "ml-matrix": "./node_modules/ml-matrix/src/index.js" },
    minifyWhitespace: true,
    minifySyntax: true,
    legalComments: "none",
    metafile: true,
    logLevel: "warning",
    logOverride: { "equals-new-object": "silent" },
    ...options,
  });
  inputs.push(...Object.keys(metafile.inputs));
  return outputFiles?.[0].text;
}

/** The workers' code as a module of text. It takes the kernels' bytes from their modules, so that they are shipped once. */
async function writeWorkerSource() {
  const code = await bundle("dist/running/threads/worker.js", { format: "iife", platform: "neutral", write: false });
  let module = `export const TEXT = ${JSON.stringify(code)};\n`;
  for (const [at, path] of KERNELS.entries()) {
    const { BINARY } = await import(new URL(path, new URL(`../${WORKER_SOURCE}`, import.meta.url)));
    module = `import { BINARY as BINARY_${at} } from "${path}";\n${module.replace(BINARY, `" + BINARY_${at} + "`)}`;
  }
  writeFileSync(WORKER_SOURCE, module);
}

/** The licence of each package that has got into a bundle. */
function licences() {
  const folders = inputs.map((file) => /^(.*node_modules\/(?:@[^/]+\/)?[^/]+)/.exec(file)?.[1]).filter(Boolean);
  return [...new Set(folders)].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    const { name, license, author } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    return `${name}\n\n${file ? readFileSync(`${folder}/${file}`, "utf8") : `${license}, by ${author}\n`}`;
  });
}

const executable = (name) => `#!/usr/bin/env node
// Node keeps compiled code from one run to the next, since version 22.8.
require("node:module").enableCompileCache?.();
require("./programs.js").start("${name}");
`;

rmSync(FOLDER, { recursive: true, force: true });
await writeWorkerSource();
// As CommonJS, since Node's loader for ES modules takes longer to start than a small solve.
await bundle("dist/cli/programs.js", {
  outfile: `${FOLDER}/programs.js`,
  format: "cjs",
  supported: { "dynamic-import": false },
  define: { "import.meta.url": "__filename" },
});
for (const file of WITH_THEIR_PACKAGES) {
  const external = Array.from(readFileSync(file, "utf8").matchAll(/from ?"(\.[^"]+)"/g), ([, path]) => path);
  await bundle(file, { outfile: file, allowOverwrite: true, format: "esm", external });
}
// npm marks a program as executable when it links it, and not again after a rebuild.
for (const name of PROGRAMS) writeFileSync(`${FOLDER}/${name}.js`, executable(name), { mode: 0o755 });
writeFileSync(`${FOLDER}/package.json`, '{ "type": "commonjs" }\n');
writeFileSync(`${FOLDER}/LICENSES.txt`, licences().join("\n"));
