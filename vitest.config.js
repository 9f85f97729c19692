import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const pathOf = (file) => fileURLToPath(new URL(file, import.meta.url));

/** The modules that the build writes, and the sources only declare. */
const embedded = ([kernels, exactKernels]) => ({
  "./binary.js": pathOf(kernels),
  "./exact-binary.js": pathOf(exactKernels),
  "../choosing/shipped-portfolio.js": pathOf("dist/choosing/shipped-portfolio.js"),
  "./worker-source.js": pathOf("dist/running/threads/worker-source.js"),
  "../core/manifest.js": pathOf("dist/core/manifest.js"),
  "../../core/manifest.js": pathOf("dist/core/manifest.js"),
  "../models/shipped-outline.js": pathOf("dist/models/shipped-outline.js"),
  "./shipped-text.js": pathOf("dist/models/shipped-text.js"),
});

const withKernels = (name, files, include) => ({
  extends: true,
  resolve: { alias: embedded(files) },
  test: { name, include },
});

export default defineConfig({
  test: {
    setupFiles: ["test/support/setup.ts"],
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // For --coverage. The kernels are WebAssembly, and the commands run as processes of their own, so neither is seen.
    coverage: {
      include: ["src/**/*.ts"],
      exclude: ["src/kernels/**", "src/cli/**", "**/*.d.ts"],
      reporter: ["text"],
      reportsDirectory: "build/coverage",
    },
    projects: [
      withKernels("release", ["dist/engine/binary.js", "dist/exact/exact-binary.js"], ["test/**/*.test.ts"]),
      // These kernels trap on an index out of bounds or a failed assertion.
      withKernels(
        "checked",
        ["build/checked-binary.js", "build/checked-exact-binary.js"],
        ["test/{engine,features,solvers/candidates}/*.test.ts", "test/solvers/*.test.ts", "test/exact/proofs.test.ts"],
      ),
    ],
  },
});
