// What the library offers both in Node and in a browser.
import type { StopsInput, StopsOptions } from "./formats/stops/with-stops.js";
import { formatTour } from "./formats/tour-formats.js";
import type { CityId, Instance } from "./instances/instance.js";
import type { Rules } from "./instances/rules/rules.js";
import type { Verification } from "./running/solution.js";

export type { Portfolio, SolverDefinition } from "./choosing/portfolio.js";
export { InputError } from "./core/errors.js";
export type { Question } from "./core/questions.js";
export type { Certificate } from "./exact/certificate.js";
export { computeFeatures, type FeatureOptions, type Features } from "./features/compute.js";
export {
  type CityLabels,
  fromMatrix,
  fromPoints,
  fromSegments,
  type PointInput,
  type SegmentInput,
} from "./formats/from-arrays.js";
export type { ReadOptions } from "./formats/options.js";
export { parseInstance } from "./formats/parse-instance.js";
export { formatTour, tourTable } from "./formats/tour-formats.js";
export { formatTsplib } from "./formats/tsplib-write.js";
export { asPath, measureTour } from "./instances/cities.js";
export { formatLength } from "./instances/describe.js";
export type { CityId, Instance } from "./instances/instance.js";
export { withoutStops } from "./instances/without-stops.js";
export type { Model } from "./models/model.js";
export { plotTour } from "./report/map.js";
export { type Positions, positionsOf } from "./report/positions.js";
export type { Progress, SelectOptions, SolveOptions } from "./running/options.js";
export type { Selection, SelectionByFeatures, Solution, SolverRun, Status, Verification } from "./running/solution.js";

export type { Rules, StopsOptions };

/** The instance with the names, places and further columns of its stops, from a list or from the content of a file. */
export async function withStops(instance: Instance, stops: StopsInput, options?: StopsOptions): Promise<Instance> {
  return (await import("./formats/stops/with-stops.js")).addStops(instance, stops, options);
}

/** A tour of ids as the content of a file: the bytes of `xlsx`, and else the text that `formatTour` gives. */
export async function tourFile(instance: Instance, tour: readonly CityId[], format: string) {
  if (format !== "xlsx") return formatTour(instance, tour, format);
  return (await import("./formats/tours/portable-workbook.js")).workbookOf(instance, tour);
}

/** Checks a certificate in exact arithmetic, and says what it proves. Rejects one that is changed, or of another instance or other rules. */
export async function verify<Id extends CityId = CityId>(
  instance: Instance<Id>,
  certificate: unknown,
  rules: Rules = {},
) {
  return (await import("./running/verify.js")).verifyOn(instance, certificate, rules) as Verification<Id>;
}
