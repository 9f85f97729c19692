import type { Portfolio, Programs, SolverDefinition } from "../choosing/portfolio.js";
import type { Model } from "../models/model.js";
import type { Member } from "../solvers/member.js";
import type { Pool } from "./threads/pool.js";

/** What a solve needs of the place where it runs: Node, or a browser. */
export interface Host {
  readPortfolio(path: string): Promise<Portfolio>;
  readModel(path: string): Promise<Model>;
  /** The member for a definition that names a program. */
  program(definition: Exclude<SolverDefinition, { type: "built-in" }>, programs: Programs): Omit<Member, "id">;
  pool(): Promise<Pool>;
}
