import { BUILT_IN_SEARCHES } from "../solvers/built-in.js";
import type { Solver } from "../solvers/solver.js";
import type { Host } from "./host.js";
import type { Portfolio, Programs, SolverDefinition } from "./portfolio.js";

function createMember(host: Host, definition: SolverDefinition, programs: Programs): Omit<Solver, "id"> {
  if (definition.type !== "built-in") return host.outsider(definition, programs);
  const { description, capacity, teamsUp, whyUnfit } = BUILT_IN_SEARCHES[definition.search];
  return {
    description,
    capacity,
    teamsUp,
    whyUnfit,
    pacesItself: true,
    run: (job, supervisor) => host.runSearch(definition, job, supervisor),
  };
}

export function createSolvers(host: Host, { solvers }: Portfolio, programs: Programs): Solver[] {
  return solvers.map((definition) => {
    const member = createMember(host, definition, programs);
    return { ...member, id: definition.id, description: definition.description ?? member.description };
  });
}
