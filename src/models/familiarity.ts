// Whether an instance lies where a model has been trained. A forest predicts no differently beyond its last split.

import { LIMIT } from "./limit.js";
import { type FeatureValues, listSome, type Model } from "./model.js";
import { SIZE } from "./opening.js";
import { toDigits } from "./statistics.js";

export interface Excursion {
  feature: string;
  value: number;
  /** The least and the greatest value in training. */
  range: [number, number];
}

/**
 * One of a hundred features falls just outside its range even on an instance of the same kind. So a range is widened by
 * this many of the gaps that would lie between the training instances if they were spread evenly. The size
 * gets no such margin, since times grow with it.
 */
const MARGIN_IN_GAPS = 10;

/** The features whose values lie outside the training data's, the size first and then the farthest. */
export function excursions({ features, trainedOn }: Model, values: FeatureValues): Excursion[] {
  const found = features.flatMap(({ name, range }) => {
    const value = values[name];
    // More time than any run had is no sign of an unfamiliar instance.
    if (!range || typeof value !== "number" || name === LIMIT) return [];
    const beyond = Math.max(range[0] - value, value - range[1]);
    const widths = name === SIZE ? Infinity : beyond / (range[1] - range[0]);
    return beyond > 0 && widths > MARGIN_IN_GAPS / trainedOn.instances ? [{ feature: name, value, range, widths }] : [];
  });
  return found.sort((a, b) => b.widths - a.widths || 0).map(({ feature, value, range }) => ({ feature, value, range }));
}

/** "size.cities is 5000, where training had 100 to 200; so are box.aspect, hull.area". */
export function describeExcursions([{ feature, value, range }, ...others]: Excursion[]): string {
  const known = [...new Set(range.map((end) => toDigits(end, 6)))].join(" to ");
  const more = others.length > 0 ? `; also outside: ${listSome(others.map((other) => other.feature))}` : "";
  return `${feature} is ${toDigits(value, 6)}, where training had ${known}${more}`;
}
