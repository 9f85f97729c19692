// The instances on which proofs are measured, as `{name, optimum?, load()}`.
import { readInstance } from "../../dist/index.js";
import { ROUTES } from "../everyday/subjects.js";
import { collection, dimensionOf, drawFrom } from "../support/data.js";

const fromFile = (entry) => ({ ...entry, load: () => readInstance(entry.file) });

const ecj = (cities, count) =>
  drawFrom(["ecj2018"], "hold-out", 1)
    .filter(({ name }) => name.includes(`-${cities}-`))
    .slice(0, count)
    .map(fromFile);

const routes = (kind, stops, count) =>
  Array.from({ length: count }, (_, number) => ({
    name: `${kind}-${stops}-${number}`,
    load: () => ROUTES[kind](stops, number),
  }));

/** Each with the seconds that a proof may take. */
export const SUITES = {
  tsplib: {
    cutoff: 30,
    instances: () =>
      collection("tsplib")
        .filter((entry) => dimensionOf(entry) <= 450 && entry.name !== "tsplib/ts225")
        .sort((a, b) => dimensionOf(a) - dimensionOf(b))
        .map(fromFile),
  },
  asymmetric: { cutoff: 30, instances: () => collection("tsplib-asymmetric").map(fromFile) },
  "ecj-500": { cutoff: 120, instances: () => ecj(500, 40) },
  "ecj-1000": { cutoff: 120, instances: () => ecj(1000, 20) },
  "roads-20": { cutoff: 10, instances: () => routes("roads", 20, 20) },
  "roads-50": { cutoff: 10, instances: () => routes("roads", 50, 20) },
  "roads-100": { cutoff: 10, instances: () => routes("roads", 100, 20) },
  "roads-200": { cutoff: 60, instances: () => routes("roads", 200, 20) },
  "points-20": { cutoff: 10, instances: () => routes("points", 20, 20) },
  "points-50": { cutoff: 10, instances: () => routes("points", 50, 20) },
  "points-100": { cutoff: 10, instances: () => routes("points", 100, 20) },
};
