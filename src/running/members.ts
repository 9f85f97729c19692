// From a portfolio's definitions to members that can be started.
import type { Portfolio, Programs, SolverDefinition } from "../choosing/portfolio.js";
import { TEXT } from "../choosing/shipped-portfolio.js";
import { BUILT_IN_SEARCHES } from "../solvers/built-in.js";
import type { Member } from "../solvers/member.js";
import type { Host } from "./host.js";

/** Checks a portfolio, or reads one from a file. The default one is checked by the tests. */
export async function loadPortfolio(host: Host, source?: string | Portfolio): Promise<Portfolio> {
  if (source === undefined) return JSON.parse(TEXT);
  return typeof source === "string"
    ? host.readPortfolio(source)
    : (await import("../choosing/portfolio-schema.js")).checkPortfolio(source);
}

function createMember(host: Host, definition: SolverDefinition, programs: Programs): Omit<Member, "id"> {
  if (definition.type !== "built-in") return host.program(definition, programs);
  const { search: _, ...traits } = BUILT_IN_SEARCHES[definition.search];
  return { ...traits, start: (job, listener, thread) => thread.start(definition, job, listener) };
}

export function createMembers(host: Host, { solvers }: Portfolio, programs: Programs): Member[] {
  return solvers.map((definition) => {
    const member = createMember(host, definition, programs);
    return { ...member, id: definition.id, description: definition.description ?? member.description };
  });
}
