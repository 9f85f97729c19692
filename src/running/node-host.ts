import type { CityId, Instance } from "../instances/instance.js";
import type { Host } from "./host.js";
import type { SelectOptions, SolveOptions } from "./options.js";
import { programMember } from "./programs/members.js";
import { selectOn } from "./select.js";
import type { Selection, Solution } from "./solution.js";
import { solveOn } from "./solve.js";

export const NODE: Host = {
  readPortfolio: async (path) => (await import("../choosing/portfolio-file.js")).readPortfolio(path),
  readModel: async (path) => (await import("../models/model-file.js")).loadModel(path),
  program: programMember,
  pool: async () => (await import("./threads/node-pool.js")).POOL,
};

/** Chooses a solver and runs it, under one cutoff, and gives the best tour found. */
export const solve = <Id extends CityId = CityId>(instance: Instance<Id>, options: SolveOptions = {}) =>
  solveOn(NODE, instance, options) as Promise<Solution<Id>>;

/** Predicts each solver's time on an instance, and says what `solve` would run. */
export const select = (instance: Instance, options: SelectOptions = {}): Promise<Selection> =>
  selectOn(NODE, instance, options);
