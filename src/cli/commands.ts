import type { Command } from "commander";

/** The commands, in the order of the help. Only the one that is run gets loaded. */
export const COMMANDS: Record<string, () => Promise<{ register(program: Command): void }>> = {
  solve: () => import("./solve.js"),
  select: () => import("./select.js"),
  verify: () => import("./verify.js"),
  solvers: () => import("./solvers.js"),
  features: () => import("./features.js"),
  candidates: () => import("./candidates.js"),
  bench: () => import("./bench.js"),
  tune: () => import("./tune.js"),
  train: () => import("./train.js"),
  evaluate: () => import("./evaluate.js"),
  export: () => import("./export.js"),
  generate: () => import("./generate.js"),
  evolve: () => import("./evolve.js"),
};
