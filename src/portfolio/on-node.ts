import type { CityId, Instance } from "../instances/instance.js";
import { NODE } from "./node-host.js";
import type { SelectOptions, SolveOptions } from "./options.js";
import { selectOn } from "./select.js";
import type { Selection, Solution } from "./solution.js";
import { solveOn } from "./solve.js";

/** Chooses a solver and runs it, under one cutoff, and gives the best tour found. */
export const solve = <Id extends CityId = CityId>(instance: Instance<Id>, options: SolveOptions = {}) =>
  solveOn(NODE, instance, options) as Promise<Solution<Id>>;

/** The same, never in the caller's thread, so that several solves at once use several cores. */
export const solveApart = (instance: Instance, options: SolveOptions): Promise<Solution> =>
  solveOn(NODE, instance, options, false);

/** Predicts each solver's time on an instance, and says what `solve` would run. */
export const select = (instance: Instance, options: SelectOptions = {}): Promise<Selection> =>
  selectOn(NODE, instance, options);
