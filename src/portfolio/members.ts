import { basename, resolve } from "node:path";
import { BUILT_IN_SEARCHES } from "../solvers/built-in.js";
import { commandSolver, eaxSolver, lkhSolver } from "../solvers/external/solvers.js";
import type { Job, Solver, Supervisor } from "../solvers/solver.js";
import type { Portfolio, Programs, SolverDefinition } from "./portfolio.js";
import { runInSlices } from "./running/in-slices.js";

/** Above these sizes some steps, such as finding all neighbours, would hold up the caller's thread for too long. */
const INLINE_UP_TO = { points: 10_000, matrix: 1500 };

async function runBuiltIn(name: string, job: Job, supervisor: Supervisor) {
  const { size, geometry } = job.problem;
  const isSmall = size <= INLINE_UP_TO[geometry.metric === "EXPLICIT" ? "matrix" : "points"];
  if (isSmall && supervisor.mayRunInline) return runInSlices(BUILT_IN_SEARCHES[name].search, job, supervisor);
  return (await import("./running/in-worker.js")).runInWorker(name, job, supervisor);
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
        run: (job, supervisor) => runBuiltIn(definition.search, job, supervisor),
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
