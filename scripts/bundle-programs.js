// Bundles the programs as CommonJS, from what tsc has compiled. Node takes about a millisecond to load a module, a solve
// needs a hundred of them, and its loader for ES modules takes longer to start than a small solve.
import { createHash } from "node:crypto";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";

const FOLDER = "dist/bin";
/** Each is started by src/cli/launch.ts under the name of its executable. */
const PROGRAMS = {
  commands: { executable: "tspfolio", source: "dist/cli/main.js" },
  features: { executable: "features", source: "dist/experiments/feature-process.js" },
  eax: { executable: "tspfolio-eax", source: "dist/cli/eax-main.js" },
};
/** These are large, and only some paths need them, so each is a bundle of its own. */
const LIBRARIES = {
  execa: "execa",
  zod: "zod",
  yaml: "yaml",
  fflate: "fflate",
  "./workbook-reader.js": "dist/formats/places/workbook-reader.js",
  papaparse: "papaparse",
  "./worker-source.js": "dist/portfolio/running/worker-source.js",
  "./shipped-forests.js": "dist/models/shipped-forests.js",
  "./forest/predict.js": "dist/models/forest/predict.js",
};
/** A user's bundler would stumble over the packages that these modules of the library import, so they get a copy. */
const WITH_THEIR_PACKAGES = ["dist/models/forest/predict.js", "dist/core/text/json.js"];

const ownImports = (file) => Array.from(readFileSync(file, "utf8").matchAll(/from ?"(\.[^"]+)"/g), ([, path]) => path);

/** Gives a package nothing in place of a module of Node's that it needs only for what we do not use. */
const without = (filter, importingPackage) => ({
  name: `without-in-${importingPackage}`,
  setup(bundler) {
    bundler.onResolve({ filter }, ({ path, importer }) =>
      importer.includes(importingPackage) ? { path, namespace: "empty" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "" }));
  },
});
/** Loading child_process takes a tenth of a small solve, and no browser has crypto. */
const TRIMMED = [without(/^node:child_process$/, "commander"), without(/^crypto$/, "random-js")];

/** Leaves these imports as they are written. */
const leaveOut = (names) => ({
  name: "leave-out",
  setup: (bundler) =>
    bundler.onResolve({ filter: /./ }, ({ path }) => (names.includes(path) ? { path, external: true } : undefined)),
});

const inputs = [];

async function bundle(name, source, { define, apart = [], ...options } = {}) {
  const { metafile } = await build({
    entryPoints: [source],
    outfile: `${FOLDER}/${name}.js`,
    bundle: true,
    platform: "node",
    format: "cjs",
    target: "node20",
    supported: { "dynamic-import": false },
    // Only the sources of the forests' libraries can be pruned to what a prediction needs.
    mainFields: ["module", "main"],
    alias: { "ml-matrix": "./node_modules/ml-matrix/src/index.js" },
    define: { "import.meta.url": "__filename", ...define },
    plugins: [...TRIMMED, leaveOut(apart)],
    minifyWhitespace: true,
    minifySyntax: true,
    legalComments: "none",
    metafile: true,
    logLevel: "warning",
    logOverride: { "equals-new-object": "silent" },
    ...options,
  });
  inputs.push(...Object.keys(metafile.inputs));
}

/** A bundle for src/cli/launch.ts: one function, in ASCII, which Node reads in a third of the time of UTF-8. */
async function bundleAsFunction(name, source, apart) {
  const file = `${FOLDER}/${name.replace(/^\W+|\.js$/g, "").replaceAll("/", "-")}.bundle.js`;
  await bundle(basename(file, ".js"), source, { apart });
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const code = readFileSync(file, "utf8").replace(/[\u0080-\uffff]/g, escaped);
  writeFileSync(file, `(function (module, exports, require, __filename) {${code}})`);
  return code;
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

rmSync(FOLDER, { recursive: true, force: true });
for (const file of WITH_THEIR_PACKAGES) {
  await bundle("", file, { outfile: file, allowOverwrite: true, format: "esm", apart: ownImports(file) });
}
await bundle("worker", "dist/portfolio/running/worker.js");
const worker = readFileSync(`${FOLDER}/worker.js`, "utf8");
writeFileSync(LIBRARIES["./worker-source.js"], `export const TEXT = ${JSON.stringify(worker)};\n`);
rmSync(`${FOLDER}/worker.js`);

const digest = createHash("sha256");
for (const [name, source] of Object.entries(LIBRARIES)) digest.update(await bundleAsFunction(name, source));
for (const [name, { source }] of Object.entries(PROGRAMS)) {
  digest.update(await bundleAsFunction(name, source, Object.keys(LIBRARIES)));
}

const BUILD = digest.digest("hex").slice(0, 8);
for (const [PROGRAM, { executable }] of Object.entries(PROGRAMS)) {
  const constants = Object.entries({ PROGRAM, BUILD, LIBRARIES: Object.keys(LIBRARIES) }).map(([name, value]) => [
    name,
    JSON.stringify(value),
  ]);
  await bundle(executable, "dist/cli/launch.js", {
    define: Object.fromEntries(constants),
    banner: { js: "#!/usr/bin/env node" },
  });
  // npm marks a program as executable when it links it, and not again after a rebuild.
  chmodSync(`${FOLDER}/${executable}.js`, 0o755);
}
writeFileSync(`${FOLDER}/package.json`, '{ "type": "commonjs" }\n');
writeFileSync(`${FOLDER}/LICENSES.txt`, licences().join("\n"));
