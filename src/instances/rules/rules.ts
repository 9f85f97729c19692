// The options that change which tours are allowed, or which is the best.
import { InputError } from "../../core/errors.js";
import type { Warn } from "../ignored.js";
import type { CityId, Instance } from "../instance.js";
import { type OrderBy, withOrder } from "./ranks.js";
import { type EarlierTour, earlierTour, withKept } from "./replanning.js";

export interface Rules {
  /** Find the tour with the greatest sum, as for similarities. */
  maximize?: boolean;
  /** Visit the stops in rising order of this column, or of these values, and in any order within one value. */
  orderBy?: OrderBy;
  /** A tour to start from, as the instance's ids. It may lack stops, and have some that are gone. */
  initialTour?: readonly CityId[];
  /** Hold so many of the first stops of `initialTour` in place. */
  keep?: number;
  onWarning?: Warn;
}

/** The instance under these rules, and the tour to start from. */
export function applyRules(given: Instance, rules: Rules): { instance: Instance; earlier?: EarlierTour } {
  const { maximize, orderBy, initialTour, keep, onWarning } = rules;
  if (!given?.geometry) throw new InputError("expected an instance, from readInstance, fromPoints or fromMatrix");
  if (keep !== undefined && !initialTour)
    throw new InputError("stops can be kept only from an initial tour, and there is none");
  const earlier = initialTour && earlierTour(given, initialTour, onWarning);
  let instance: Instance = maximize ? { ...given, maximize } : given;
  if (earlier && keep) instance = withKept(instance, earlier, keep);
  if (orderBy !== undefined) instance = withOrder(instance, orderBy, onWarning);
  return { instance, earlier };
}
