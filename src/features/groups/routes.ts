import { costAlong, rankOf } from "../arc-sample.js";
import { defineMatrixGroup } from "../group.js";
import { describe, shareOf, sum } from "../statistics.js";

/** As many as LKH keeps. */
const CANDIDATES = 5;

/** The diversity proxies on directed costs: how much quick tours disagree, and which of their arcs short lists miss. */
export const routes = defineMatrixGroup({
  name: "routes",
  requires: ["assignment"],
  features: [
    "gap",
    "spread",
    "arcsPerCity",
    "entropy",
    "backboneShare",
    "assignedShare",
    "nearestMissed",
    "reducedMissed",
  ],
  measure(sample) {
    const { size } = sample;
    const [tours, { next: assigned, penalty }] = [sample.routes(), sample.assignment()];
    const lengths = Float64Array.from(tours, (next) => costAlong(sample, next));
    const costs = describe(lengths);
    const counts = new Map<number, number>();
    for (const next of tours) {
      for (let from = 0; from < size; from++)
        counts.set(from * size + next[from], (counts.get(from * size + next[from]) ?? 0) + 1);
    }
    const shares = Array.from(counts.values(), (count) => count / tours.length);
    const best = tours[lengths.indexOf(costs.sorted[0])];
    const missed = (added?: Float64Array) =>
      shareOf(size, (stop) => rankOf(sample, stop, best[stop], added) >= CANDIDATES);
    return {
      gap: 1 - costAlong(sample, assigned) / costs.sorted[0] || 0,
      spread: costs.variation,
      arcsPerCity: counts.size / size,
      entropy: sum(shares.map((share) => share * Math.log(1 / share))) / size,
      backboneShare: shares.filter((share) => share === 1).length / size,
      assignedShare: shareOf(size, (stop) => best[stop] === assigned[stop]),
      nearestMissed: missed(),
      reducedMissed: missed(penalty),
    };
  },
});
