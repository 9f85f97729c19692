// Each step of the reduction that changes what a tour lists has its way there and back.

import { drawingOf } from "../distance.js";
import type { Instance } from "../instance.js";
import type { Sequence } from "../rules/sequence.js";
import type { RoundTrip } from "./round-trip.js";

/** Where each city of the trip stands for several that share a place. */
export function overMembers(trip: RoundTrip, dimension: number, members: number[][]): RoundTrip {
  const standsFor = new Int32Array(dimension).fill(-1);
  for (let merged = 0; merged < members.length; merged++) standsFor[members[merged][0]] = merged;
  return {
    problem: trip.problem,
    toCities(tour) {
      // flatMap takes several times as long.
      const cities: number[] = [];
      for (const merged of trip.toCities(tour)) for (const city of members[merged]) cities.push(city);
      return cities;
    },
    toNodes: (cities) => trip.toNodes(cities.map((city) => standsFor[city]).filter((merged) => merged >= 0)),
  };
}

/** Where the cities of the trip are the ends of segments. */
export const overSegments = (trip: RoundTrip, instance: Instance): RoundTrip => ({
  problem: trip.problem,
  toCities: (tour) =>
    trip
      .toCities(tour)
      .filter((point) => point % 2 === 0)
      .map((point) => point / 2),
  toNodes: (order) => trip.toNodes([...drawingOf(instance, order).entries].flatMap((entry) => [entry, entry ^ 1])),
});

/** Where the cities have an order to keep. Surcharges only discourage a tour that breaks it, so such a one is mended. */
export function inSequence(trip: RoundTrip, sequence: Sequence): RoundTrip {
  return {
    ...trip,
    toCities(tour) {
      const cities = trip.toCities(tour);
      return sequence.listed(cities) ?? sequence.arranged(cities);
    },
    mend(tour) {
      const cities = trip.toCities(tour);
      return sequence.listed(cities) ? tour : trip.toNodes(sequence.arranged(cities));
    },
  };
}
