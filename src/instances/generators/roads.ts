import type { Random } from "../../core/random.js";
import type { Matrix } from "../instance.js";
import { anywhere, between, isInside, logBetween, near, type Point, pick } from "./plane.js";

const JUNCTIONS_PER_STOP = 12;
const FEWEST_STREETS = 40;
/** Every so many streets is a main road, which is never closed. */
const MAIN_ROAD_EVERY = 6;
const MAIN_ROAD_PACE = 0.6;
const CLOSED_SHARE = 0.1;
/** A closed street stands for a long way round, so that every stop can be reached. */
const CLOSED_PACE = 8;

/** Stops in a few towns, and in the country between them. */
export function towns(size: number, random: Random): Point[] {
  const centres = Array.from({ length: 2 + random.int(6) }, () => ({
    centre: anywhere(random),
    deviation: logBetween(random, 0.03, 0.15),
  }));
  const ruralShare = between(random, 0.15, 0.5);
  return Array.from({ length: size }, () => {
    const { centre, deviation } = pick(random, centres);
    const point = near(random, centre, deviation);
    return random.float() < ruralShare || !isInside(point) ? anywhere(random) : point;
  });
}

/** A square lattice of streets, some of them closed or one-way. Junction j has the streets 4j to 4j + 3 leading out. */
class Streets {
  private readonly steps: number[];
  /** Whole seconds; 0 where the map ends. */
  private readonly seconds: Int32Array;
  /** About what it takes to drive down one side street. */
  readonly block: number;
  readonly oneWayShare: number;

  constructor(
    private readonly side: number,
    random: Random,
  ) {
    this.steps = [1, side, -1, -side];
    this.seconds = new Int32Array(4 * side * side);
    this.block = logBetween(random, 3000, 9000) / side;
    this.oneWayShare = logBetween(random, 0.03, 0.45);
    for (let junction = 0; junction < side * side; junction++) {
      const [column, row] = [junction % side, Math.floor(junction / side)];
      if (column + 1 < side) this.lay(junction, 0, row % MAIN_ROAD_EVERY === 0, random);
      if (row + 1 < side) this.lay(junction, 1, column % MAIN_ROAD_EVERY === 0, random);
    }
  }

  junctionAt({ x, y }: Point): number {
    return Math.round(y * (this.side - 1)) * this.side + Math.round(x * (this.side - 1));
  }

  /** Dijkstra's algorithm, with a list of junctions for each second (Dial 1969). */
  secondsFrom(start: number): Int32Array {
    const arrival = new Int32Array(this.side * this.side).fill(2 ** 30);
    const due: number[][] = [[start]];
    arrival[start] = 0;
    for (let now = 0; now < due.length; now++) {
      for (const junction of due[now] ?? []) {
        for (let way = 0; way < 4 && arrival[junction] === now; way++) {
          const then = now + this.seconds[4 * junction + way];
          const next = junction + this.steps[way];
          if (then === now || then >= arrival[next]) continue;
          arrival[next] = then;
          due[then] ??= [];
          due[then].push(next);
        }
      }
    }
    return arrival;
  }

  private lay(junction: number, way: number, isMain: boolean, random: Random): void {
    const pace = logBetween(random, 0.6, 1.6) * (isMain ? MAIN_ROAD_PACE : 1);
    const isClosed = !isMain && random.float() < CLOSED_SHARE;
    const barred = random.float() < this.oneWayShare ? random.int(2) : -1;
    const slots = [4 * junction + way, 4 * (junction + this.steps[way]) + way + 2];
    for (const [direction, slot] of slots.entries()) {
      const delay = isClosed || (direction === barred && !isMain) ? CLOSED_PACE : 1;
      const atLights = random.float() < this.oneWayShare ? random.float() / 2 : 0;
      this.seconds[slot] = Math.ceil(this.block * (pace * delay + atLights));
    }
  }
}

/** The driving seconds between the stops. Each lies at the end of a short drive from a junction. */
export function drivingSeconds(stops: Point[], random: Random): Matrix {
  const size = stops.length;
  const streets = new Streets(Math.max(FEWEST_STREETS, Math.ceil(Math.sqrt(JUNCTIONS_PER_STOP * size))), random);
  const junctions = stops.map((stop) => streets.junctionAt(stop));
  const drives = stops.map(() => Math.floor(0.3 * streets.block * random.float() ** 2));
  // Where a stop can be reached from one side only, going on to an earlier one at its junction takes a lap of the block.
  const laps = stops.map(() => (random.float() < 2 * streets.oneWayShare ? Math.ceil(2 * streets.block) : 0));
  const matrix = new Float64Array(size * size);
  let symmetric = true;
  for (let from = 0; from < size; from++) {
    const arrival = streets.secondsFrom(junctions[from]);
    for (let to = 0; to < size; to++) {
      const road = arrival[junctions[to]] || (to < from ? laps[from] : 0);
      matrix[from * size + to] = from === to ? 0 : drives[from] + road + drives[to];
      if (to < from) symmetric &&= matrix[from * size + to] === matrix[to * size + from];
    }
  }
  return { metric: "EXPLICIT", size, matrix, symmetric };
}
