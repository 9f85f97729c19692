// Which cities must come before which, and how any order is made to keep to that and to the fixed edges.
import { InputError } from "../../core/errors.js";
import { linkFixedEdges } from "../fixed-edges.js";
import type { Instance } from "../instance.js";

const LAST = 2 ** 30;

/** The cities that the tour must begin with. */
export function leadingCities({ kept, path, home }: Instance): number[] {
  const start = path ? path.start : home;
  return kept ?? (start === undefined ? [] : [start]);
}

const isDirected = ({ geometry }: Instance): boolean => geometry.metric === "EXPLICIT" && !geometry.symmetric;

/** The runs of cities that fixed edges join. Where distances have a direction, a run goes the way of its edges. */
function fixedRuns(instance: Instance): number[][] {
  const { dimension, fixedEdges } = instance;
  const link = linkFixedEdges(dimension, fixedEdges);
  const successor = new Map(isDirected(instance) ? fixedEdges : []);
  const isSeen = new Uint8Array(dimension);
  const cities = fixedEdges.flat();
  // The ends come first. Only edges that make a whole tour have none.
  return [...cities.filter((city) => link[2 * city + 1] < 0), ...cities].flatMap((first) => {
    const run: number[] = [];
    for (let city = first; city >= 0 && !isSeen[city]; city = link[2 * city + isSeen[link[2 * city]]]) {
      isSeen[city] = 1;
      run.push(city);
    }
    return run.length === 0 ? [] : [successor.get(run[1]) === run[0] ? run.reverse() : run];
  });
}

/** A tour is allowed if it has the fixed edges, and if its ranks never fall from its first stop to its last. */
export class Sequence {
  /** The leading cities have ranks below 0, and the end of a path has the highest. */
  readonly ranks: Int32Array;
  private readonly runs: number[][];

  constructor(private readonly instance: Instance) {
    const { dimension, order, path } = instance;
    this.ranks = order?.ranks.slice() ?? new Int32Array(dimension);
    if (path?.end !== undefined) this.ranks[path.end] = LAST;
    const leading = leadingCities(instance);
    for (const [stop, city] of leading.entries()) this.ranks[city] = stop - leading.length;
    this.runs = fixedRuns(instance);
  }

  /** The same tour, from the stop and in the direction in which its ranks rise. Undefined if they do in none. */
  listed(cities: number[]): number[] | undefined {
    for (const way of this.waysOf(cities)) {
      const [fall, ...others] = this.fallsIn(way);
      if (fall === undefined) return way;
      const wraps = !this.instance.path && others.length === 0 && this.ranks[way[way.length - 1]] <= this.ranks[way[0]];
      if (wraps) return way.slice(fall).concat(way.slice(0, fall));
    }
    return undefined;
  }

  /** An allowed tour, in which cities of one rank keep their order as far as they can. Throws if there is none. */
  arranged(cities: number[]): number[] {
    const attempts = [undefined, ...(this.instance.path ? [] : this.waysBackToStart())];
    for (const closing of attempts) {
      const tour = this.sorted(cities, closing);
      if (this.fallsIn(tour).length === 0) return tour;
    }
    throw new InputError("no tour has all the fixed edges and visits the stops in the order that was asked for");
  }

  private waysOf(cities: number[]): number[][] {
    return isDirected(this.instance) ? [cities] : [cities, cities.toReversed()];
  }

  /** The stops whose rank is below that of the one before. */
  private fallsIn(cities: number[]): number[] {
    const { ranks } = this;
    const falls: number[] = [];
    for (let stop = 1; stop < cities.length; stop++)
      if (ranks[cities[stop]] < ranks[cities[stop - 1]]) falls.push(stop);
    return falls;
  }

  /** The runs of fixed edges that may hold a round trip's last leg: they fall once, from the highest rank to the lowest. */
  private waysBackToStart(): number[][] {
    const { ranks } = this;
    const [lowest, highest] = [Math.min, Math.max].map((pick) => ranks.reduce((a, b) => pick(a, b)));
    const ways = this.runs
      .flatMap((run) => this.waysOf(run))
      .filter((way) => {
        const [fall, ...others] = this.fallsIn(way);
        return others.length === 0 && ranks[way[fall - 1]] === highest && ranks[way[fall]] === lowest;
      });
    // A tour joins those two ranks at most twice, so further runs cannot help.
    return ways.slice(0, 2);
  }

  /** Single cities and whole runs by their ranks, between the two parts of the run that closes the tour. */
  private sorted(cities: number[], closing: number[] = []): number[] {
    const { ranks } = this;
    const runOf = new Map(this.runs.flatMap((run) => run.map((city) => [city, run] as const)));
    const placed = new Set(closing);
    const pieces: number[][] = [];
    for (const city of cities) {
      const run = runOf.get(city);
      if (!run) pieces.push([city]);
      if (!run || placed.has(city)) continue;
      for (const member of run) placed.add(member);
      const rise = ranks[run[run.length - 1]] - ranks[run[0]] || (city === run[0] ? 1 : -1);
      pieces.push(rise < 0 && !isDirected(this.instance) ? run.toReversed() : run);
    }
    pieces.sort((a, b) => ranks[a[0]] - ranks[b[0]] || ranks[a[a.length - 1]] - ranks[b[b.length - 1]]);
    const [fall = 0] = this.fallsIn(closing);
    return [closing.slice(fall), ...pieces, closing.slice(0, fall)].flat();
  }
}
