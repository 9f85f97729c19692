/** Every order of the items. */
export function* permutations(items) {
  if (items.length <= 1) return yield items;
  for (const [at, first] of items.entries())
    for (const rest of permutations(items.toSpliced(at, 1))) yield [first, ...rest];
}

/** The legs of an order, as pairs. */
export const legsOf = (order, isPath) =>
  order.map((stop, at) => [stop, order[(at + 1) % order.length]]).slice(0, isPath ? -1 : undefined);

export const METRICS = {
  euclidean: (a, b) => Math.hypot(...a.map((value, axis) => value - b[axis])),
  manhattan: (a, b) => a.reduce((sum, value, axis) => sum + Math.abs(value - b[axis]), 0),
  chebyshev: (a, b) => Math.max(...a.map((value, axis) => Math.abs(value - b[axis]))),
};

/** The travel between segments `[x1, y1, x2, y2]` in this order, each drawn as `reversed` says for its stop. */
export function travelOf(segments, order, reversed, isPath, distance = METRICS.euclidean) {
  const ends = order.map((segment, stop) => {
    const both = [segments[segment].slice(0, 2), segments[segment].slice(2)];
    return reversed[stop] ? both.reverse() : both;
  });
  return legsOf(ends, isPath).reduce((sum, [from, to]) => sum + distance(from[1], to[0]), 0);
}

/** The same, with every choice of directions tried. */
export function leastTravel(segments, order, isPath, distance) {
  const choices = Array.from({ length: 2 ** order.length }, (_, bits) => order.map((_, stop) => (bits >> stop) & 1));
  return Math.min(...choices.map((reversed) => travelOf(segments, order, reversed, isPath, distance)));
}
