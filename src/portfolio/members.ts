import { basename, resolve } from "node:path";
import { BUILT_IN_SEARCHES } from "../solvers/built-in.js";
import { commandSolver, eaxSolver, lkhSolver } from "../solvers/external/solvers.js";
import type { Solver } from "../solvers/solver.js";
import type { Portfolio, SolverDefinition } from "./portfolio.js";
import { runInThread } from "./threads.js";

/** The programs for those members of a portfolio that name none. */
export interface Programs {
  /** A native GA-EAX-restart to run in place of the bundled EAX. By default `TSPFOLIO_EAX_BIN`. */
  eaxBin?: string;
  /** Native LKH. By default `TSPFOLIO_LKH_BIN`, or else `LKH` on the PATH. */
  lkhBin?: string;
}

/** The definition with the program that the options or the environment give it, if it names none itself. */
export function withProgram(definition: SolverDefinition, { eaxBin, lkhBin }: Programs): SolverDefinition {
  if (definition.type === "built-in" || definition.command) return definition;
  const { TSPFOLIO_EAX_BIN, TSPFOLIO_LKH_BIN } = process.env;
  const program = definition.type === "eax" ? eaxBin || TSPFOLIO_EAX_BIN : lkhBin || TSPFOLIO_LKH_BIN;
  return program
    ? { ...definition, command: [basename(program) === program ? program : resolve(program)] }
    : definition;
}

function createMember(definition: SolverDefinition): Omit<Solver, "id"> {
  switch (definition.type) {
    case "built-in": {
      const { description, capacity, teamsUp } = BUILT_IN_SEARCHES[definition.search];
      return {
        description,
        capacity,
        teamsUp,
        run: (job, supervisor) => runInThread(definition.search, job, supervisor),
      };
    }
    case "eax":
      return eaxSolver(definition.command, definition);
    case "lkh":
      return lkhSolver(definition.command ?? ["LKH"], definition);
    case "command":
      return commandSolver(definition.command);
  }
}

export function createSolvers({ solvers }: Portfolio, programs: Programs): Solver[] {
  return solvers.map((definition) => {
    const member = createMember(withProgram(definition, programs));
    return { ...member, id: definition.id, description: definition.description ?? member.description };
  });
}
