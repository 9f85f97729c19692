import { EARTH_KILOMETRES, onUnitSphere, radians } from "../instances/distance.js";
import type { PointMetric, Points } from "../instances/instance.js";
import type { Problem } from "../instances/problem.js";
import type { Argument } from "./memory.js";

/** The values of `Metric` in the kernels. Exact distances never reach them. */
const METRICS: Record<Exclude<PointMetric, "EUCLIDEAN" | "MANHATTAN" | "MAXIMUM"> | "EXPLICIT" | "DOUBLED", number> = {
  EUC_2D: 0,
  EXPLICIT: 1,
  DOUBLED: 2,
  CEIL_2D: 3,
  ATT: 4,
  EUC_3D: 5,
  MAN_2D: 6,
  MAN_3D: 6,
  MAX_2D: 7,
  MAX_3D: 7,
  XRAY1: 8,
  XRAY2: 9,
  GEO: 10,
  GREAT_CIRCLE: 11,
};

function axesOf(points: Points): Float64Array[] {
  const { metric, x, y, z } = points;
  if (metric === "GREAT_CIRCLE") return onUnitSphere(points);
  if (metric === "GEO") return [radians(x, metric), radians(y, metric)];
  return z ? [x, y, z] : [x, y];
}

/** x, y and z of each point in turn. */
function interleaved(points: Points): Float64Array {
  const data = new Float64Array(3 * points.x.length);
  for (const [axis, values] of axesOf(points).entries()) {
    for (let city = 0; city < values.length; city++) data[3 * city + axis] = values[city];
  }
  return data;
}

/** The arguments of the kernels' `setProblem`. */
export function encodeProblem(problem: Problem): Argument[] {
  const { kind, size, geometry, fixed, unitsPerKilometre, stages } = problem;
  const isMatrix = geometry.metric === "EXPLICIT";
  return [
    size,
    METRICS[kind === "asymmetric" ? "DOUBLED" : (geometry.metric as keyof typeof METRICS)],
    isMatrix ? geometry.matrix : interleaved(geometry),
    isMatrix ? geometry.size : geometry.x.length,
    fixed ?? new Int32Array(0),
    kind === "path" ? problem.depot : -1,
    kind === "asymmetric" ? problem.forbiddenCost : Number.POSITIVE_INFINITY,
    2 * EARTH_KILOMETRES * (unitsPerKilometre ?? 1),
    stages?.of ?? new Int32Array(0),
    stages?.isCyclic ? stages.count : 0,
    stages?.surcharge ?? 0,
  ];
}
