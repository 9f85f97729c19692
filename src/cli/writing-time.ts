import { columnsOf } from "../instances/columns.js";
import type { Instance } from "../instances/instance.js";
import type { OutputFlags } from "./tour-outputs.js";

/** Measured, in microseconds for each city. */
const MICROSECONDS = { ids: 0.8, plot: 2.5 };
const MICROSECONDS_BY_FORMAT: [RegExp, number][] = [
  [/\.csv$/i, 2.5],
  [/\.(geojson|gpx|kml)$/i, 8],
  [/\.(xlsx|kmz)$/i, 14],
];

/** About how long the outputs of a solve will take, on this machine as busy as it has been so far. */
export function writingSeconds(instance: Instance, { tour = [], plot = [] }: OutputFlags): number {
  // The times above are for rows of five cells. A segment takes about as long as its two ends would.
  const cells = columnsOf(instance).length + 3;
  const cities = (instance.dimension * (instance.segmentEnds ? 2 : 1) * cells) / 5;
  const tours = tour.reduce(
    (sum, path) => sum + (MICROSECONDS_BY_FORMAT.find(([format]) => format.test(path))?.[1] ?? MICROSECONDS.ids),
    0,
  );
  const { user, system } = process.cpuUsage();
  const load = Math.min(Math.max(1, (1000 * performance.now()) / (user + system)), 4);
  return (load * cities * (MICROSECONDS.ids + tours + plot.length * MICROSECONDS.plot)) / 1e6;
}
