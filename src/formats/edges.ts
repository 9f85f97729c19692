import { InputError, type Place, quoted } from "../core/errors.js";
import { ask, tell } from "../core/questions.js";
import { type Cities, idsFromText } from "../instances/assemble.js";
import { counted } from "../instances/describe.js";
import { checkSize } from "../instances/limits.js";
import type { Reading } from "./options.js";

/** Collects the edges of a list, which hold both ways unless some pair is listed in both directions. */
export class EdgeList {
  /** By the composed form of the label, since an accent can be written in two ways. */
  private readonly cities = new Map<string, number>();
  private readonly labels: string[] = [];
  /** `costs[from][to]`, with holes. Its size is bounded by that of the matrix, however long the list. */
  private readonly costs: number[][] = [];
  private count = 0;

  constructor(private readonly file: string) {}

  add(fromLabel: string, toLabel: string, cost: number, place: () => Place): void {
    if (fromLabel === "" || toLabel === "") throw new InputError("an end of this edge is missing", place());
    const [from, to] = [this.cityOf(fromLabel), this.cityOf(toLabel)];
    const earlier = this.costs[from][to];
    if (from !== to && earlier !== undefined && !Object.is(earlier, cost))
      throw new InputError(
        `the edge from ${quoted(fromLabel)} to ${quoted(toLabel)} is listed with two costs`,
        place(),
      );
    this.costs[from][to] = cost;
    this.count++;
  }

  /** Whether every two cities have an edge. */
  get isComplete(): boolean {
    const { costs } = this;
    return costs.every((_, a) => costs.every((_, b) => a <= b || b in costs[a] || a in costs[b]));
  }

  /** Whether the edges could be those of a graph with a tour: no loops, and two at each city. */
  get hasTwoAtEach(): boolean {
    const { costs } = this;
    return costs.every((row, a) => !(a in row) && costs.filter((other, b) => b in row || a in other).length > 1);
  }

  toCities(source: string, reading: Reading): Cities {
    const { oneWay, used } = reading;
    const { labels, costs, count } = this;
    const size = labels.length;
    const matrix = new Float64Array(size * size).fill(Number.NaN);
    const eachLeg = (visit: (from: number, to: number, cost: number) => void) => {
      for (const [from, row] of costs.entries()) {
        row.forEach((cost, to) => {
          if (to !== from) visit(from, to, cost);
        });
      }
    };
    let [paired, lonely] = [0, 0];
    eachLeg((from, to, cost) => {
      matrix[from * size + to] = cost;
      if (from in costs[to]) paired++;
      else lonely++;
    });
    used.add("oneWay");
    const isDirected = oneWay || paired > 0;
    if (!isDirected) eachLeg((from, to, cost) => (matrix[to * size + from] = cost));
    if (!oneWay && isDirected && 2 * lonely > count) {
      const cause = `some edges are listed both ways, so the other ${lonely} hold one way only`;
      tell(reading, ask(cause, "oneWay", "; --one-way confirms that"), { file: this.file });
    }
    const ids = idsFromText(labels);
    return {
      geometry: { metric: "EXPLICIT", size, matrix },
      ids,
      names: typeof ids[0] === "string" ? labels : undefined,
      source: `${counted(count, isDirected ? "one-way edge" : "two-way edge")}${source}`,
    };
  }

  /** Also adds a city that may have no edge. */
  cityOf(label: string): number {
    const key = label.normalize();
    if (!this.cities.has(key)) {
      this.cities.set(key, this.labels.length);
      this.costs.push([]);
      checkSize(this.labels.push(label), true, { file: this.file });
    }
    return this.cities.get(key) as number;
  }
}
