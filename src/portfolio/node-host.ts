import { basename, resolve } from "node:path";
import { searchOf } from "../solvers/built-in.js";
import { commandSolver, eaxSolver, lkhSolver } from "../solvers/external/solvers.js";
import type { Host } from "./host.js";
import type { Programs, SolverDefinition } from "./portfolio.js";
import { runInSlices } from "./running/in-slices.js";

/** Above these sizes some steps, such as finding all neighbours, would hold up the caller's thread for too long. */
const INLINE_UP_TO = { points: 10_000, matrix: 1500 };

/** The definition with the program that the options or the environment give it, if it names none itself. */
export function withProgram<Definition extends SolverDefinition>(
  definition: Definition,
  { eaxBin, lkhBin }: Programs,
): Definition {
  if (definition.type === "built-in" || definition.command) return definition;
  const { TSPFOLIO_EAX_BIN, TSPFOLIO_LKH_BIN } = process.env;
  const program = definition.type === "eax" ? eaxBin || TSPFOLIO_EAX_BIN : lkhBin || TSPFOLIO_LKH_BIN;
  return program
    ? { ...definition, command: [basename(program) === program ? program : resolve(program)] }
    : definition;
}

export const NODE: Host = {
  readPortfolio: async (path) => (await import("./portfolio-file.js")).readPortfolio(path),
  readModel: async (path) => (await import("../models/model-file.js")).loadModel(path),

  outsider(given, programs) {
    const definition = withProgram(given, programs);
    if (definition.type === "eax") return eaxSolver(definition.command, definition);
    return definition.type === "lkh"
      ? lkhSolver(definition.command ?? ["LKH"], definition)
      : commandSolver(definition.command);
  },

  async runSearch(definition, job, supervisor) {
    const { size, geometry } = job.problem;
    const isSmall = size <= INLINE_UP_TO[geometry.metric === "EXPLICIT" ? "matrix" : "points"];
    if (!isSmall || !supervisor.mayRunInline)
      return (await import("./running/in-worker.js")).runInWorker(definition, job, supervisor);
    const team = job.team && (await import("./running/team-channel.js")).joinTeam(job.team);
    return runInSlices(searchOf(definition), job, supervisor, team).finally(team?.leave);
  },

  threadsFor: async (asked) => (asked === "all" ? (await import("node:os")).availableParallelism() : asked),
};
