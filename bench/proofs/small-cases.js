// Small seeded instances that try the corners of branch and cut, and their optima by dynamic programming.
// It imports nothing, so that both the tests and bench/proofs/soundness.js can use it.

/** Each gives the distance between two cities. */
const COSTS = {
  ties: (random) => () => 1 + random.int(3),
  zeros: (random) => () => (random.float() < 0.4 ? 0 : random.int(20)),
  uniform: (random) => () => random.int(1000),
  wide: (random) => () => Math.floor(2 ** (40 * random.float())),
  "large with small differences": (random) => () => 2 ** 39 * random.int(2) + random.int(4),
  forbidden: (random) => () => (random.float() < 0.55 ? 1e30 : random.int(100)),
  /** Triangles joined by paths, on which the subtour bound is weak. */
  prisms: (random) => (a, b) => {
    const [low, high] = [Math.min(a, b), Math.max(a, b)];
    const isNear = high - low === 3 || (Math.floor(low / 3) === Math.floor(high / 3) && Math.floor(low / 3) % 3 !== 1);
    return (high - low === 3 ? 0 : isNear ? 40 : 100) + random.int(30);
  },
};

function matrixOf(size, random) {
  const makers = Object.values(COSTS);
  const distance = makers[random.int(makers.length)](random);
  const symmetric = random.float() < 0.5;
  const matrix = new Float64Array(size * size);
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < a; b++) {
      matrix[a * size + b] = distance(a, b);
      matrix[b * size + a] = symmetric ? matrix[a * size + b] : distance(b, a);
    }
  }
  return { metric: "EXPLICIT", size, matrix, symmetric };
}

/** A small extent gives ties and duplicates. */
function pointsOf(size, random) {
  const extent = [3, 10, 1000, 2 ** 36][random.int(4)];
  const metric = ["EUC_2D", "MAN_2D", "CEIL_2D", "EUCLIDEAN"][random.int(4)];
  const [x, y] = [0, 1].map(() => Float64Array.from({ length: size }, () => random.int(extent)));
  return { metric, x, y };
}

/** An instance, and a random order of its cities that keeps its fixed edges and ends. */
export function smallCase(random, dimension) {
  const geometry = random.float() < 0.3 ? pointsOf(dimension, random) : matrixOf(dimension, random);
  const order = Array.from(random.permutation(dimension));
  const fixedShare = random.float() < 0.3 ? random.float() ** 2 : 0;
  const fixedEdges = order.slice(1).flatMap((city, at) => (random.float() < fixedShare ? [[order[at], city]] : []));
  const instance = { name: "small", dimension, ids: order.map((_, city) => city), geometry, fixedEdges };
  if (random.float() < 0.3) {
    const [start, end] = [order[0], order.at(-1)].map((city) => (random.float() < 0.5 ? city : undefined));
    instance.path = { start, end };
  }
  return { instance, order };
}

/** The least cost of a tour of a problem that has all its fixed edges, by the method of Bellman, Held and Karp. */
export function optimumOf(problem, cost) {
  const isAsymmetric = problem.kind === "asymmetric";
  const size = isAsymmetric ? problem.size / 2 : problem.size;
  const cities = Array.from({ length: size }, (_, city) => city);
  const departure = (city) => (isAsymmetric ? size + city : city);
  const leg = cities.map((a) => cities.map((b) => cost(departure(a), b)));
  if (size < 3) return size === 2 ? leg[0][1] + leg[1][0] : 0;
  // The fixed legs are counted: a state is better if it has more of them, or as many at a lower cost.
  const isFixed = cities.map((a) =>
    cities.map((b) => +[0, 1].some((at) => problem.fixed?.[2 * departure(a) + at] === b)),
  );
  const length = new Float64Array(size << size);
  const kept = new Int8Array(size << size).fill(-1);
  const offer = (state, count, sum) => {
    if (count < kept[state] || (count === kept[state] && sum >= length[state])) return;
    kept[state] = count;
    length[state] = sum;
  };
  kept[size] = 0;
  for (let visited = 1; visited < 1 << size; visited += 2) {
    for (let last = 0; last < size; last++) {
      const state = visited * size + last;
      if (kept[state] < 0) continue;
      // State 0 is free, and takes the closed tours.
      if (visited === (1 << size) - 1) offer(0, kept[state] + isFixed[last][0], length[state] + leg[last][0]);
      for (let next = 1; next < size; next++) {
        if ((visited >> next) & 1) continue;
        offer(
          (visited | (1 << next)) * size + next,
          kept[state] + isFixed[last][next],
          length[state] + leg[last][next],
        );
      }
    }
  }
  return length[0];
}
