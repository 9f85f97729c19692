// Segments that may be drawn either way. A tour gives only their order, since the best directions follow from that.
import type { Instance, Points } from "./instance.js";

/** Segment i runs from point 2i to point 2i + 1. */
export function endPoints({ geometry, segmentEnds }: Instance): Points {
  const starts = geometry as Points;
  const [x, y] = (["x", "y"] as const).map((axis) => {
    const [first, second] = [starts[axis], (segmentEnds ?? starts)[axis]];
    const both = new Float64Array(2 * first.length);
    for (let segment = 0; segment < first.length; segment++) {
      both[2 * segment] = first[segment];
      both[2 * segment + 1] = second[segment];
    }
    return both;
  });
  return { metric: starts.metric, x, y };
}

/** The ends of the segments as cities, each fixed to the other end of its own. An instance of stops is left as it is. */
export function asEndPoints(instance: Instance): Instance {
  const { name, dimension, path, segmentEnds } = instance;
  if (!segmentEnds) return instance;
  return {
    name,
    dimension: 2 * dimension,
    ids: Array.from({ length: 2 * dimension }, (_, point) => point + 1),
    geometry: endPoints(instance),
    fixedEdges: Array.from({ length: dimension }, (_, segment) => [2 * segment, 2 * segment + 1]),
    path: path && {},
  };
}

/** How segments are drawn in some order. */
export interface Drawing {
  /** For each stop, the one of `endPoints` at which its segment is entered. It is left at that number XOR 1. */
  entries: Int32Array;
  /** The travel to each stop from the one before. The first of a round trip has the way home. */
  legs: Float64Array;
}

/**
 * The directions with the least travel, by dynamic programming over the two ways to draw each segment. On a round trip
 * the first segment's way also decides the last leg, so both are tried. Of equals, a segment keeps its own direction.
 */
export function bestDrawing(
  order: ArrayLike<number>,
  distance: (a: number, b: number) => number,
  isClosed: boolean,
): Drawing {
  const count = order.length;
  // From the stop before to this one, at 4 × stop + 2 × the way of the one before + the way of this one.
  const travel = new Float64Array(4 * count);
  for (let stop = isClosed ? 0 : 1; stop < count; stop++) {
    const [before, here] = [2 * order[(stop + count - 1) % count], 2 * order[stop]];
    for (let ways = 0; ways < 4; ways++)
      travel[4 * stop + ways] = distance((before + (ways >> 1)) ^ 1, here + (ways & 1));
  }
  const [forwards, backwards] = [0, 1].map((firstWay) => bestWays(travel, firstWay));
  const { ways } = backwards.total < forwards.total ? backwards : forwards;
  const [entries, legs] = [new Int32Array(count), new Float64Array(count)];
  for (let stop = 0, before = count - 1; stop < count; before = stop++) {
    entries[stop] = 2 * order[stop] + ways[stop];
    legs[stop] = travel[4 * stop + 2 * ways[before] + ways[stop]];
  }
  return { entries, legs };
}

function bestWays(travel: Float64Array, firstWay: number): { ways: Uint8Array; total: number } {
  const count = travel.length / 4;
  const wayBefore = new Uint8Array(2 * count);
  const least = new Float64Array(2).fill(Number.POSITIVE_INFINITY);
  least[firstWay] = 0;
  // The last round comes back to the first stop.
  for (let round = 1; round <= count; round++) {
    const stop = round % count;
    const forwards = least[0];
    const backwards = least[1];
    for (let way = 0; way < 2; way++) {
      const afterForwards = forwards + travel[4 * stop + way];
      const afterBackwards = backwards + travel[4 * stop + 2 + way];
      wayBefore[2 * stop + way] = Number(afterBackwards < afterForwards);
      least[way] = Math.min(afterForwards, afterBackwards);
    }
  }
  const ways = new Uint8Array(count);
  ways[0] = firstWay;
  for (let stop = count - 1; stop > 0; stop--) {
    const after = (stop + 1) % count;
    ways[stop] = wayBefore[2 * after + ways[after]];
  }
  return { ways, total: least[firstWay] };
}
