// What the library offers both in Node and in a browser.

export type { Portfolio, SolverDefinition } from "./choosing/portfolio.js";
export { InputError } from "./core/errors.js";
export { computeFeatures, type FeatureOptions, type Features } from "./features/compute.js";
export { type CityLabels, fromMatrix, fromPoints, type PointInput } from "./formats/from-arrays.js";
export type { ReadOptions } from "./formats/options.js";
export { parseInstance } from "./formats/parse-instance.js";
export { formatTour } from "./formats/tour-formats.js";
export { formatTsplib } from "./formats/tsplib-write.js";
export { asPath, measureTour } from "./instances/cities.js";
export { formatLength } from "./instances/describe.js";
export type { CityId, Instance } from "./instances/instance.js";
export type { Model } from "./models/model.js";
export { plotTour } from "./report/map.js";
export type { Progress, SelectOptions, SolveOptions } from "./running/options.js";
export type { Selection, Solution, SolverRun, Status } from "./running/solution.js";
