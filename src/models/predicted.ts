// What a model's predictions mean.
import { LIMIT } from "./limit.js";
import { describeRuns, measureOf } from "./measure.js";
import type { Model } from "./model.js";
import { goalOf } from "./scenario.js";
import { formatSeconds } from "./statistics.js";

/** "time to the optimum", or whatever else the training runs measured on instances of this size. */
export function whatIsPredicted({ goal, gapsBySize = [], cutoff, features }: Model, cities: number): string {
  if (features.some(({ name }) => name === LIMIT)) return describeRuns(goal);
  if (goal?.kind === "quality") return describeRuns(goal).replace(/the cutoff$/, `a cutoff of ${cutoff} s`);
  const gap = gapsBySize.findLast(({ fromCities }) => cities >= fromCities)?.gap;
  return describeRuns(goal && { ...goal, gap: gap ?? goal.gap });
}

export const formatPrediction = (model: Pick<Model, "goal">, value: number): string =>
  model.goal?.kind === "quality" ? measureOf(goalOf(model)).format(value) : formatSeconds(value);

/** "take 2.00 s to the optimum", or "give 1.2% (excess length in percent at a cutoff of 2 s)". */
export function describePrediction(model: Model, cities: number, value: number): string {
  const [amount, what] = [formatPrediction(model, value), whatIsPredicted(model, cities)];
  if (model.goal?.kind === "quality") return `give ${amount} (${what})`;
  return `take ${amount} ${what.replace(/^time /, "").replace(/^effort/, "of effort")}`;
}
