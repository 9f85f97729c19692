import type { Model } from "../models/model.js";
import type { SearchDefinition } from "../solvers/built-in.js";
import type { SearchEnd } from "../solvers/search/search.js";
import type { Job, Solver, Supervisor } from "../solvers/solver.js";
import type { Portfolio, Programs, SolverDefinition } from "./portfolio.js";

/** What a solve needs of the place where it runs: Node, or a browser. */
export interface Host {
  readPortfolio(path: string): Promise<Portfolio>;
  readModel(path: string): Promise<Model>;
  /** The member for a definition that names a program. */
  outsider(definition: Exclude<SolverDefinition, { type: "built-in" }>, programs: Programs): Omit<Solver, "id">;
  /** Runs a search in the caller's thread or, where there are threads and it needs one, in another. */
  runSearch(definition: SearchDefinition, job: Job, supervisor: Supervisor): Promise<SearchEnd>;
  /** How many threads there are to be, when so many are asked for. */
  threadsFor(asked: number | "all"): Promise<number>;
}
