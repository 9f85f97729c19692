// Bundles the programs from what tsc has compiled. Node takes about a millisecond to load a module, and a solve needs
// a hundred of them.
import { chmodSync, rmSync } from "node:fs";
import { resolve } from "node:path";

const FOLDER = "dist/bin";
/** Each chunk holds what these modules import at once, less what a chunk before it has. */
const CHUNKS = {
  start: ["core/errors", "core/package-path", "cli/commander", "cli/commands", "cli/solve"],
  solving: [
    "instances/formats/instance-file",
    "portfolio/solve",
    "models/shipped-model",
    "models/model",
    "models/policy",
  ],
  measuring: ["features/compute"],
};

const isDependency = (id) => !id.startsWith(".") && !id.startsWith(resolve("dist")) && !id.startsWith("dist");

/** npm marks a program as executable when it links it, and not again after a rebuild. */
const markExecutable = {
  name: "mark-executable",
  writeBundle(_, bundle) {
    for (const { fileName, code } of Object.values(bundle)) {
      if (code.startsWith("#!")) chmodSync(resolve(FOLDER, fileName), 0o755);
    }
  },
};

rmSync(FOLDER, { recursive: true, force: true });

export default [
  {
    input: { tspfolio: "dist/cli/main.js" },
    external: isDependency,
    plugins: [markExecutable],
    output: {
      dir: FOLDER,
      manualChunks: Object.fromEntries(
        Object.entries(CHUNKS).map(([name, modules]) => [name, modules.map((module) => resolve(`dist/${module}.js`))]),
      ),
    },
  },
  ...Object.entries({ "tspfolio-eax": "cli/eax-main", worker: "portfolio/worker" }).map(([name, module]) => ({
    input: `dist/${module}.js`,
    external: isDependency,
    plugins: [markExecutable],
    output: { file: `${FOLDER}/${name}.js`, inlineDynamicImports: true },
  })),
];
