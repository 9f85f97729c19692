/** Measured, in microseconds for each city. */
const MICROSECONDS = { ids: 0.8, csv: 2.5, map: 8, plot: 2.5 };

/** About how long the outputs of a solve will take, on this machine as busy as it has been so far. */
export function writingSeconds(cities: number, { tour = "", plot }: { tour?: string; plot?: string }): number {
  const table = /\.csv$/i.test(tour) ? MICROSECONDS.csv : /\.(geojson|gpx)$/i.test(tour) ? MICROSECONDS.map : 0;
  const { user, system } = process.cpuUsage();
  const load = Math.min(Math.max(1, (1000 * performance.now()) / (user + system)), 4);
  return (load * cities * (MICROSECONDS.ids + table + (plot ? MICROSECONDS.plot : 0))) / 1e6;
}
