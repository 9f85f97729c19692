import type { Command } from "commander";

/** The commands, in the order of the help. Only the one that is run gets loaded. */
export const COMMANDS: Record<string, () => Promise<{ register(program: Command): void }>> = {
  solve: () => import("./solve.js"),
  select: () => import("./select.js"),
  solvers: () => import("./solvers.js"),
  features: () => import("./features.js"),
  generate: () => import("./generate.js"),
};
