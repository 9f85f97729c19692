// The library for a browser: the same readers, searches and selector, with no files, processes or threads.
import type { CityId, Instance } from "./instances/instance.js";
import { BROWSER } from "./running/browser-host.js";
import type { SelectOptions, SolveOptions } from "./running/options.js";
import { selectOn } from "./running/select.js";
import type { Selection, Solution } from "./running/solution.js";
import { solveOn } from "./running/solve.js";

export * from "./common.js";

/** Chooses a solver and runs it, under one cutoff, and gives the best tour found. */
export const solve = <Id extends CityId = CityId>(instance: Instance<Id>, options: SolveOptions = {}) =>
  solveOn(BROWSER, instance, options) as Promise<Solution<Id>>;

/** Predicts each solver's time on an instance, and says what `solve` would run. */
export const select = (instance: Instance, options: SelectOptions = {}): Promise<Selection> =>
  selectOn(BROWSER, instance, options);
