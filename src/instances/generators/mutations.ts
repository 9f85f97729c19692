import type { Random } from "../../core/random.js";
import { anywhere, between, logBetween, near, type Point, rotate, SIDE } from "./plane.js";

/** Moves some of the points, perhaps out of the square. City numbers stay. */
type Operator = (points: Point[], random: Random) => Point[];

/** Gives the point of a centre or of a line that is closest to a city. */
type Anchor = (point: Point) => Point;

/** The chance that an operator without a region moves a city. */
const MOVED_SHARE = 0.1;
const MEAN_OVERSHOOT = 0.1;

function moveSome(points: Point[], random: Random, move: (point: Point) => Point): Point[] {
  return points.map((point) => (random.float() < MOVED_SHARE ? move(point) : point));
}

function centre(random: Random): Anchor {
  const point = anywhere(random);
  return () => point;
}

function line(random: Random, angle = Math.PI * random.float()): Anchor {
  const through = anywhere(random);
  const cosine = Math.cos(angle);
  const sine = Math.sin(angle);
  return ({ x, y }) => {
    const along = (x - through.x) * cosine + (y - through.y) * sine;
    return { x: through.x + along * cosine, y: through.y + along * sine };
  };
}

/** Gives each city within `reach` of the anchor a new distance from it, in the same direction. */
function moveWithin(points: Point[], anchor: Anchor, reach: number, next: (distance: number) => number): Point[] {
  return points.map((point) => {
    const { x, y } = anchor(point);
    const distance = Math.hypot(point.x - x, point.y - y);
    if (distance >= reach || distance === 0) return point;
    const factor = next(distance) / distance;
    return { x: x + factor * (point.x - x), y: y + factor * (point.y - y) };
  });
}

function pushOut(points: Point[], random: Random, anchor: Anchor, reach: number): Point[] {
  return moveWithin(points, anchor, reach, () => reach - MEAN_OVERSHOOT * Math.log(1 - random.float()));
}

function pullIn(points: Point[], random: Random, anchor: Anchor): Point[] {
  const factor = between(random, 0.1, 0.7);
  return moveWithin(points, anchor, between(random, 0.1, 0.3), (distance) => factor * distance);
}

/** Half of all lines and grids are exact; the others are blurred by this deviation. */
const blur = (random: Random, most: number): number => (random.int(2) === 0 ? 0 : most * random.float());

function project(points: Point[], random: Random, anchor: Anchor): Point[] {
  const deviation = blur(random, 0.02);
  return moveSome(points, random, (point) => near(random, anchor(point), deviation));
}

/** The cities of a random box become a grid, which is turned half of the time. */
const grid: Operator = (points, random) => {
  const width = between(random, 0.1, 0.3);
  const height = between(random, 0.1, 0.3);
  const left = between(random, 0, 1 - width);
  const bottom = between(random, 0, 1 - height);
  const inBox = ({ x, y }: Point) => x >= left && x <= left + width && y >= bottom && y <= bottom + height;
  const lines = Math.ceil(Math.sqrt(points.filter(inBox).length));
  const offset = (extent: number, index: number) => (Math.floor((extent * SIDE) / lines) * (index + 0.5)) / SIDE;
  const angle = blur(random, Math.PI / 2);
  const deviation = blur(random, 0.02 / lines);
  const middle = { x: left + width / 2, y: bottom + height / 2 };
  let placed = 0;
  return points.map((point) => {
    if (!inBox(point)) return point;
    const place = { x: left + offset(width, placed % lines), y: bottom + offset(height, Math.floor(placed / lines)) };
    placed++;
    return near(random, rotate(place, middle, angle), deviation);
  });
};

/** The operators of Bossek et al. 2019, "Evolving diverse TSP instances by means of novel and creative mutation operators". */
export const MUTATIONS = {
  explosion: (points, random) => pushOut(points, random, centre(random), between(random, 0.1, 0.4)),
  implosion: (points, random) => pullIn(points, random, centre(random)),
  cluster: (points, random) => {
    const middle = anywhere(random);
    const deviation = logBetween(random, 0.001, 0.1);
    return moveSome(points, random, () => near(random, middle, deviation));
  },
  expansion: (points, random) => pushOut(points, random, line(random), between(random, 0.05, 0.2)),
  compression: (points, random) => pullIn(points, random, line(random)),
  rotation: (points, random) => {
    const about = anywhere(random);
    const angle = 2 * Math.PI * random.float();
    return moveSome(points, random, (point) => rotate(point, about, angle));
  },
  "linear-projection": (points, random) => project(points, random, line(random)),
  "axis-projection": (points, random) => project(points, random, line(random, (random.int(2) * Math.PI) / 2)),
  grid,
  normal: (points, random) => moveSome(points, random, (point) => near(random, point, 0.0025)),
  uniform: (points, random) => moveSome(points, random, () => anywhere(random)),
} satisfies Record<string, Operator>;

export type MutationName = keyof typeof MUTATIONS;

export const MUTATION_NAMES = Object.keys(MUTATIONS) as MutationName[];
