import type { Individual } from "./individual.js";

export type EdgeCounts = ReturnType<typeof createEdgeCounts>;

/** How many members of the population have each edge: a linked list for each node, of its edges to higher nodes. */
export function createEdgeCounts(size: number) {
  const head = new Int32Array(size);
  // Three slots an entry: the other node, the count, the next entry. Entry 0 ends a list, and its count stays 0.
  let entries = new Int32Array(24 * size);
  let used = 3;
  let entropyTerm = new Float64Array(0);

  function find(a: number, b: number): number {
    const high = Math.max(a, b);
    let entry = head[Math.min(a, b)];
    while (entry !== 0 && entries[entry] !== high) entry = entries[entry + 2];
    return entry;
  }

  function change(a: number, b: number, by: number): void {
    let entry = find(a, b);
    if (entry === 0) {
      if (used === entries.length) {
        const longer = new Int32Array(2 * used);
        longer.set(entries);
        entries = longer;
      }
      entry = used;
      used += 3;
      entries[entry] = Math.max(a, b);
      entries[entry + 1] = 0;
      entries[entry + 2] = head[Math.min(a, b)];
      head[Math.min(a, b)] = entry;
    }
    entries[entry + 1] += by;
  }

  return {
    change,

    count(population: Individual[]): void {
      head.fill(0);
      used = 3;
      for (const { order } of population) {
        for (let index = 0, previous = order[size - 1]; index < size; previous = order[index++]) {
          change(previous, order[index], 1);
        }
      }
      entropyTerm = new Float64Array(population.length + 2).map((_, count) =>
        count === 0 ? 0 : (-count / population.length) * Math.log(count / population.length),
      );
    },

    /** The change in edge entropy if the count of each of the first `edges` pairs changed by `by`. */
    entropyChange(pairs: Int32Array, edges: number, by: number): number {
      let total = 0;
      for (let index = 0; index < 2 * edges; index += 2) {
        const count = entries[find(pairs[index], pairs[index + 1]) + 1];
        total += entropyTerm[count + by] - entropyTerm[count];
      }
      return total;
    },
  };
}
