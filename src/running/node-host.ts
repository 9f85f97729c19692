import { basename, resolve } from "node:path";
import type { Programs, SolverDefinition } from "../choosing/portfolio.js";
import type { CityId, Instance } from "../instances/instance.js";
import type { Host } from "./host.js";
import type { SelectOptions, SolveOptions } from "./options.js";
import { commandMember, eaxMember, lkhMember } from "./programs/members.js";
import { selectOn } from "./select.js";
import type { Selection, Solution } from "./solution.js";
import { solveOn } from "./solve.js";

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
  readPortfolio: async (path) => (await import("../choosing/portfolio-file.js")).readPortfolio(path),
  readModel: async (path) => (await import("../models/model-file.js")).loadModel(path),
  program(given, programs) {
    const definition = withProgram(given, programs);
    if (definition.type === "eax") return eaxMember(definition.command, definition);
    return definition.type === "lkh"
      ? lkhMember(definition.command ?? ["LKH"], definition)
      : commandMember(definition.command);
  },
  pool: async () => (await import("./threads/node-pool.js")).POOL,
};

/** Chooses a solver and runs it, under one cutoff, and gives the best tour found. */
export const solve = <Id extends CityId = CityId>(instance: Instance<Id>, options: SolveOptions = {}) =>
  solveOn(NODE, instance, options) as Promise<Solution<Id>>;

/** Predicts each solver's time on an instance, and says what `solve` would run. */
export const select = (instance: Instance, options: SelectOptions = {}): Promise<Selection> =>
  selectOn(NODE, instance, options);
