// Whole-number costs for entries that have no levels of magnitude to set apart.
import { type Costs, type Rests, stepsIn } from "./levels.js";
import type { Shape } from "./longest-leg.js";
import { linearScale, type Step } from "./scale.js";

/** No tour is shorter than its longest leg. At this cost of it for each city, rounding leaves a tour seven digits. */
const LEG_PER_CITY = 2 ** 24;
/** A good tour hardly has a leg that is so many times as long as the longest that it must have. */
const REACH = 2 ** 12;

/** Rises from 1 towards 2 as `ratio` rises from 1, and is never above it. */
const squeezed = (ratio: number): number => 2 - 1 / Math.sqrt(Math.sqrt(Math.sqrt(ratio)));

function inSteps(rests: Rests, legs: number, step: Step, ceiling?: number): Costs {
  const { values, least } = rests;
  const costOf = (value: number) => {
    const cost = Math.round(((value - least) * step.per) / step.units);
    return ceiling === undefined || cost <= ceiling ? cost : Math.floor(ceiling * squeezed(cost / ceiling));
  };
  const costs = new Float64Array(values.length);
  for (let at = 0; at < values.length; at++) costs[at] = costOf(values[at]);
  const slack = step === rests.step ? 0 : 0.5;
  return { costs, most: costOf(rests.most), ...linearScale(legs, { step, offset: least, slack, ceiling }) };
}

/**
 * Costs of at most `room`: exact if they fit. Otherwise the entries that a good tour may use come first. They stay exact
 * or are rounded finely, by the length of its longest `leg`, and any far above them are squeezed together, which only lowers them.
 */
export function roundedCosts(rests: Rests, shape: Shape, room: number, leg: number): Costs {
  const { step } = rests;
  const { size, legs } = shape;
  if (step && stepsIn(rests) <= room) return inSteps(rests, legs, step);
  const width = rests.most - rests.least;
  const ceiling = Math.floor(room / 2);
  if (step && (size * leg * step.per) / step.units <= ceiling) return inSteps(rests, legs, step, ceiling);
  const reach = Math.max(REACH, size) * leg;
  const fine = { units: leg, per: size * LEG_PER_CITY };
  const finest = (units: number, per: number) => (units / per > fine.units / fine.per ? { units, per } : fine);
  if (width <= 2 * reach) return inSteps(rests, legs, finest(width, room));
  return inSteps(rests, legs, finest(reach, ceiling), ceiling);
}
