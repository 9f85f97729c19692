import { InputError, type Place, quoted } from "../core/errors.js";
import { type Cities, idsFromText } from "../instances/assemble.js";
import { counted } from "../instances/describe.js";
import { checkSize } from "../instances/limits.js";
import type { ReadOptions } from "./options.js";

/** Collects the edges of a list, which hold both ways unless some pair is listed in both directions. */
export class EdgeList {
  /** By the composed form of the label, since an accent can be written in two ways. */
  private readonly cities = new Map<string, number>();
  private readonly labels: string[] = [];
  private readonly edges: { from: number; to: number; cost: number; place: () => Place }[] = [];

  constructor(private readonly file: string) {}

  add(from: string, to: string, cost: number, place: () => Place): void {
    if (from === "" || to === "") throw new InputError("an end of this edge is missing", place());
    this.edges.push({ from: this.cityOf(from), to: this.cityOf(to), cost, place });
  }

  /** Whether every two cities have an edge. */
  get isComplete(): boolean {
    const { size } = this.cities;
    const pairs = this.edges
      .filter(({ from, to }) => from !== to)
      .map(({ from, to }) => Math.min(from, to) * size + Math.max(from, to));
    return 2 * new Set(pairs).size === size * (size - 1);
  }

  toCities(source: string, { oneWay, onWarning }: ReadOptions): Cities {
    const { labels } = this;
    const { size } = this.cities;
    const matrix = new Float64Array(size * size).fill(Number.NaN);
    const isListed = new Uint8Array(size * size);
    for (const { from, to, cost, place } of this.edges) {
      if (from !== to && isListed[from * size + to] && !Object.is(matrix[from * size + to], cost)) {
        throw new InputError(
          `the edge from ${quoted(labels[from])} to ${quoted(labels[to])} is listed with two costs`,
          place(),
        );
      }
      matrix[from * size + to] = cost;
      isListed[from * size + to] = 1;
    }
    const hasWayBack = ({ from, to }: { from: number; to: number }) => from !== to && isListed[to * size + from] === 1;
    const isDirected = oneWay || this.edges.some(hasWayBack);
    if (!isDirected) for (const { from, to, cost } of this.edges) matrix[to * size + from] = cost;
    const lonely = this.edges.filter((edge) => edge.from !== edge.to && !hasWayBack(edge)).length;
    if (!oneWay && isDirected && 2 * lonely > this.edges.length) {
      onWarning?.(
        `${this.file}: some edges are listed both ways, so the other ${lonely} hold one way only; --one-way confirms that`,
      );
    }
    const ids = idsFromText(labels);
    return {
      geometry: { metric: "EXPLICIT", size, matrix },
      ids,
      names: typeof ids[0] === "string" ? labels : undefined,
      source: `${counted(this.edges.length, isDirected ? "one-way edge" : "two-way edge")}${source}`,
    };
  }

  private cityOf(label: string): number {
    const key = label.normalize();
    if (!this.cities.has(key)) {
      this.cities.set(key, this.labels.length);
      checkSize(this.labels.push(label), true, { file: this.file });
    }
    return this.cities.get(key) as number;
  }
}
