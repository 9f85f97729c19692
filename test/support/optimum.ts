/** The shortest length of a tour through a matrix's rows, or of a path with these ends, by Held and Karp's programme. */
export function optimumOf(rows, path) {
  const size = rows.length;
  const shortest = new Float64Array(size << size).fill(Number.POSITIVE_INFINITY);
  const starts = path ? (path.start === undefined ? [...rows.keys()] : [path.start]) : [0];
  for (const start of starts) shortest[(size << start) + start] = 0;
  for (let set = 1; set < 1 << size; set++) {
    for (let last = 0; last < size; last++) {
      const length = shortest[set * size + last];
      if (length === Number.POSITIVE_INFINITY) continue;
      for (let next = 0; next < size; next++) {
        const state = (set | (1 << next)) * size + next;
        if (!((set >> next) & 1)) shortest[state] = Math.min(shortest[state], length + rows[last][next]);
      }
    }
  }
  const ends = path?.end === undefined ? [...rows.keys()] : [path.end];
  return Math.min(...ends.map((end) => shortest[(size << size) - size + end] + (path ? 0 : rows[end][0])));
}

/** The cheapest way to give each city a successor of its own, by cancelling cycles that Bellman and Ford's method finds. */
export function assignmentBound(rows) {
  const cost = (from, to) => (from === to ? Number.POSITIVE_INFINITY : rows[from][to]);
  const cities = [...rows.keys()];
  const next = cities.map((city) => (city + 1) % rows.length);
  for (;;) {
    // An arc from a to b is what it costs for a to take the successor of b.
    const distance = cities.map(() => 0);
    const before = cities.map(() => -1);
    let changed = -1;
    for (const _ of cities) {
      changed = -1;
      for (const a of cities) {
        for (const b of cities) {
          const length = distance[a] + cost(a, next[b]) - cost(b, next[b]);
          if (length < distance[b]) [distance[b], before[b], changed] = [length, a, b];
        }
      }
    }
    if (changed < 0) return cities.reduce((sum, city) => sum + cost(city, next[city]), 0);
    const first = cities.reduce((city) => before[city], changed);
    const old = [...next];
    let city = first;
    do {
      next[before[city]] = old[city];
      city = before[city];
    } while (city !== first);
  }
}
