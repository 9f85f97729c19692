// Seeded matrices from the TSP's applications, as rows. The first three follow Cirasella, Johnson, McGeoch and Zhang 2001.
export const tabulate = (size, entry) =>
  Array.from({ length: size }, (_, from) =>
    Array.from({ length: size }, (_, to) => (from === to ? 0 : entry(from, to))),
  );

export const mirrored = (rows) => tabulate(rows.length, (a, b) => rows[Math.min(a, b)][Math.max(a, b)]);

const scatter = (size, random) => Array.from({ length: size }, () => [random.int(1e6), random.int(1e6)]);

export const MATRIX_KINDS = {
  "random arcs": (size, random) => tabulate(size, () => random.int(1e6)),
  "closed arcs"(size, random) {
    const rows = tabulate(size, () => random.int(1e6));
    for (const [via, onward] of rows.entries()) {
      for (const row of rows) for (let to = 0; to < size; to++) row[to] = Math.min(row[to], row[via] + onward[to]);
    }
    return rows;
  },
  "tilted drill"(size, random) {
    const points = scatter(size, random);
    return tabulate(size, (a, b) => {
      const [across, up] = [points[b][0] - points[a][0], points[b][1] - points[a][1]];
      return Math.max(2 * Math.abs(across), up > 0 ? 4 * up : -up);
    });
  },
  plane(size, random) {
    const points = scatter(size, random);
    return tabulate(size, (a, b) => Math.round(Math.hypot(points[a][0] - points[b][0], points[a][1] - points[b][1])));
  },
};
