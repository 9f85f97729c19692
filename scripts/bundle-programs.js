// Bundles the programs and the workers' code, from what tsc has compiled. Node takes about a millisecond to load a
// module, and a solve needs two hundred of them.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build, transform } from "esbuild";

const FOLDER = "dist/bin";
/** The executables. Each starts the program of its name in src/cli/programs.ts. */
const PROGRAMS = ["tspfolio", "tspfolio-eax", "features"];
/** The modules that hold the kernels' bytes, as seen from the module of the workers' code. */
const KERNELS = ["../../engine/binary.js", "../../exact/exact-binary.js"];
const WORKER_SOURCE = "dist/running/threads/worker-source.js";
/** What nearly every solve needs. It becomes one file, and whatever else is imported on demand gets a file of its own. */
const CORE = ["cli/main.js", "cli/solve.js"].map((file) => resolve("dist", file));
const ON_DEMAND = "on-demand";
/** A user's bundler would stumble over the packages that these modules of the library import, so they get a copy. */
const WITH_THEIR_PACKAGES = ["dist/models/forest/predict.js", "dist/core/text/json.js"];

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
  inputs.push(...Object.keys(metafile.inputs).filter((file) => !file.startsWith(`${ON_DEMAND}:`)));
  return outputFiles;
}

/** The workers' code as a module of text. It takes the kernels' bytes from their modules, so that they are shipped once. */
async function writeWorkerSource() {
  const [{ text: code }] = await bundle("dist/running/threads/worker.js", {
    format: "iife",
    platform: "neutral",
    write: false,
  });
  let module = `export const TEXT = ${JSON.stringify(code)};\n`;
  for (const [at, path] of KERNELS.entries()) {
    const { BINARY } = await import(new URL(path, new URL(`../${WORKER_SOURCE}`, import.meta.url)));
    module = `import { BINARY as BINARY_${at} } from "${path}";\n${module.replace(BINARY, `" + BINARY_${at} + "`)}`;
  }
  writeFileSync(WORKER_SOURCE, module);
}

/**
 * esbuild groups modules into files by the set of dynamic imports that reach them, which would scatter the core over dozens.
 * Here every module that is imported on demand reaches all of it, by a dead import that costs nothing once the core is loaded.
 */
const coreInOneFile = {
  name: "core-in-one-file",
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, async ({ kind, path, resolveDir }) => {
      if (kind !== "dynamic-import" || path.startsWith("node:")) return undefined;
      const target = await bundler.resolve(path, { kind: "import-statement", resolveDir });
      return { path: target.path, namespace: ON_DEMAND };
    });
    bundler.onLoad({ filter: /./, namespace: ON_DEMAND }, ({ path }) => {
      const lines = [
        ...CORE.map((file) => `import ${JSON.stringify(file)};`),
        `export * from ${JSON.stringify(path)};`,
      ];
      return { contents: lines.join("\n"), resolveDir: "." };
    });
  },
};

/** Node reads a file of text several times as fast as it parses the same text as code. */
const dataAsFiles = {
  name: "data-as-files",
  setup: (bundler) =>
    bundler.onLoad({ filter: /(engine.binary|exact-binary|shipped-text)\.js$/ }, async ({ path }) => {
      const [[name, text]] = Object.entries(await import(pathToFileURL(path)));
      const file = `${basename(path, ".js")}.txt`;
      writeFileSync(`${FOLDER}/${file}`, text);
      return { contents: `export const ${name} = require("node:fs").readFileSync(__dirname + "/${file}", "utf8");` };
    }),
};

/** As CommonJS, since Node's loader for ES modules takes longer to start; and in ASCII, which it reads far faster. */
async function writePrograms() {
  const files = await bundle("dist/cli/programs.js", {
    ...{ format: "esm", splitting: true, outdir: FOLDER, write: false, plugins: [dataAsFiles, coreInOneFile] },
    define: { "import.meta.url": "__filename" },
  });
  // esbuild escapes other characters everywhere but in regular expressions.
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  for (const { path, text } of files) {
    const { code } = await transform(text, { format: "cjs", minify: true, supported: { "dynamic-import": false } });
    writeFileSync(path, code.replace(/[\u0080-\uffff]/g, escaped));
  }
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
mkdirSync(FOLDER);
await writeWorkerSource();
await writePrograms();
for (const file of WITH_THEIR_PACKAGES) {
  const external = Array.from(readFileSync(file, "utf8").matchAll(/from ?"(\.[^"]+)"/g), ([, path]) => path);
  await bundle(file, { outfile: file, allowOverwrite: true, format: "esm", external });
}
// npm marks a program as executable when it links it, and not again after a rebuild.
for (const name of PROGRAMS) writeFileSync(`${FOLDER}/${name}.js`, executable(name), { mode: 0o755 });
writeFileSync(`${FOLDER}/package.json`, '{ "type": "commonjs" }\n');
writeFileSync(`${FOLDER}/LICENSES.txt`, licences().join("\n"));
