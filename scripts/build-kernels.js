// Compiles src/kernels to two WebAssembly modules, and embeds the bytes of each in a JavaScript module:
//   node scripts/build-kernels.js [--checked] [--names] [engine | exact]
// The checked build, for the tests, traps on an index out of bounds or a failed assertion.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import asc from "assemblyscript/asc";

const COMMON = ["--runtime", "minimal", "--enable", "simd", "-O3"];
const MODULES = {
  engine: {
    sources: ["src/kernels/index.ts", "--initialMemory", "32"],
    release: "dist/engine/binary.js",
    checked: "build/checked-binary.js",
  },
  exact: {
    sources: ["src/kernels/exact/index.ts", "--initialMemory", "64"],
    release: "dist/exact/exact-binary.js",
    checked: "build/checked-exact-binary.js",
  },
};
const FLAGS = {
  release: ["--uncheckedBehavior", "always", "--noAssert"],
  checked: ["--uncheckedBehavior", "never"],
};

const build = process.argv.includes("--checked") ? "checked" : "release";
// With names, a profile shows the kernels' functions.
const names = process.argv.includes("--names") ? ["--debug"] : [];
const asked = Object.keys(MODULES).filter((name) => process.argv.includes(name));

for (const name of asked.length > 0 ? asked : Object.keys(MODULES)) {
  const { sources, [build]: file } = MODULES[name];
  const { error } = await asc.main([...sources, ...COMMON, ...FLAGS[build], ...names, "--outFile", "kernels.wasm"], {
    stderr: process.stderr,
    writeFile(_, bytes) {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, `export const BINARY = "${Buffer.from(bytes).toString("base64")}";\n`);
    },
  });
  if (error) process.exit(1);
}
