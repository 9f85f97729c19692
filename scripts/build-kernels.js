// Compiles src/kernels to WebAssembly, and embeds the bytes in a module: node scripts/build-kernels.js [--checked]
// The checked build, for the tests, traps on an index out of bounds or a failed assertion.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import asc from "assemblyscript/asc";

const COMMON = ["src/kernels/index.ts", "--runtime", "minimal", "--enable", "simd", "--initialMemory", "32"];
const BUILDS = {
  release: { module: "dist/engine/binary.js", flags: ["-O3", "--uncheckedBehavior", "always", "--noAssert"] },
  checked: { module: "build/checked-binary.js", flags: ["-O3", "--uncheckedBehavior", "never"] },
};

const { module, flags } = BUILDS[process.argv.includes("--checked") ? "checked" : "release"];
// With names, a profile shows the kernels' functions.
const names = process.argv.includes("--names") ? ["--debug"] : [];

const { error } = await asc.main([...COMMON, ...flags, ...names, "--outFile", "kernels.wasm"], {
  stderr: process.stderr,
  writeFile(_, bytes) {
    mkdirSync(dirname(module), { recursive: true });
    writeFileSync(module, `export const BINARY = "${Buffer.from(bytes).toString("base64")}";\n`);
  },
});
if (error) process.exit(1);
