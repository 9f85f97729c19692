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

function createMember(definition: SolverDefinition, { eaxBin, lkhBin }: Programs): Omit<Solver, "id"> {
  switch (definition.type) {
    case "built-in": {
      const { description, capacity } = BUILT_IN_SEARCHES[definition.search];
      return { description, capacity, run: (job, supervisor) => runInThread(definition.search, job, supervisor) };
    }
    case "eax": {
      const program = eaxBin || process.env.TSPFOLIO_EAX_BIN;
      return eaxSolver(definition.command ?? (program ? [program] : undefined), definition);
    }
    case "lkh":
      return lkhSolver(definition.command ?? [lkhBin || process.env.TSPFOLIO_LKH_BIN || "LKH"], definition);
    case "command":
      return commandSolver(definition.command);
  }
}

export function createSolvers({ solvers }: Portfolio, programs: Programs): Solver[] {
  return solvers.map((definition) => {
    const member = createMember(definition, programs);
    return { ...member, id: definition.id, description: definition.description ?? member.description };
  });
}
