// How many 2-opt optima it takes to hold every edge of an optimal tour.

import { complete } from "../../dist/core/steps.js";
import { createEngine } from "../../dist/engine/create-engine.js";
import { tourCities } from "../../dist/instances/cities.js";
import { reduce } from "../../dist/instances/reduction/reduce.js";
import { twoOptOptima } from "../../dist/solvers/candidates/sets.js";
import { findInstance } from "../support/data.js";
import { markdownTable } from "../support/script.js";
import { hasLink, writeLinks } from "./links.js";
import { withOptimalTour } from "./subjects.js";

/** Table 1 of Heins et al. 2024. */
const IN_THE_PAPER = { att532: 64, pr1002: 128, pcb1173: 256, d1291: 128, pr2392: 128 };
const SEEDS = [1, 2, 3, 4, 5];
const MOST_TOURS = 1024;

function toursToCover(cities, draw) {
  let open = cities.map((city, stop) => [city, cities[(stop + 1) % cities.length]]);
  for (let tours = 1; tours <= MOST_TOURS; tours++) {
    const link = writeLinks(complete(draw()).tour);
    open = open.filter(([a, b]) => !hasLink(link, a, b));
    if (open.length === 0) return tours;
  }
  return Number.POSITIVE_INFINITY;
}

export async function coveringTours() {
  const rows = [];
  for (const [name, theirs] of Object.entries(IN_THE_PAPER)) {
    const { instance, against } = await withOptimalTour(findInstance(name));
    const { problem } = reduce(instance, { keepCities: true });
    const countFor = (seed) =>
      toursToCover(tourCities(instance, against), complete(twoOptOptima(createEngine(problem, seed))));
    const counts = SEEDS.map(countFor).sort((a, b) => a - b);
    const shown = counts.map((tours) => (Number.isFinite(tours) ? tours : `over ${MOST_TOURS}`));
    rows.push([name, theirs, shown[SEEDS.length >> 1], shown[0], shown.at(-1)]);
  }
  return markdownTable(["2-opt tours", "the paper", `median of ${SEEDS.length} seeds`, "fewest", "most"], rows);
}
