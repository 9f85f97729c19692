// The picture is drawn at the size at which it is shown, so that its numbers are as legible on a phone as anywhere.
import { type CityId, type Instance, positionsOf, tourTable } from "tspfolio/browser";
import { BOARD, type Point } from "../plan.js";
import type { Search } from "./search.js";

/** In CSS pixels, with the device's pixels for each. */
export interface Size {
  width: number;
  height: number;
  density: number;
}

type Pen = OffscreenCanvasRenderingContext2D;

const COLOURS = { route: "#0052a3", travel: "#d98300", stop: "#1b1f24", start: "#00794f", number: "#fff" };
const MARGIN = 20;
const BADGE_RADIUS = 10;
const MOST_NUMBERED = 99;
const MOST_DOTS = 5000;
/** The time to stroke a path grows faster than its length. */
const LEGS_A_STROKE = 200;

/** The places that a tour passes: one for a stop, and both ends for a segment. On a map, `period` is the Earth's width. */
function placesOf(instance: Instance, tour: CityId[]): { places: Point[]; period: number } {
  const { x, y, period = Number.POSITIVE_INFINITY } = positionsOf(instance);
  const { ids, segmentEnds } = instance;
  const byId = new Map(ids.map((id, city) => [id, city]));
  const cities = tour.map((id) => byId.get(id) as number);
  if (!segmentEnds) return { places: cities.map((city) => [x[city], y[city]]), period };
  const [titles, ...rows] = tourTable(instance, tour);
  const places = cities.flatMap((city, stop) => {
    const ends: Point[] = [
      [x[city], y[city]],
      [segmentEnds.x[city], segmentEnds.y[city]],
    ];
    return rows[stop][titles.indexOf("reversed")] === "true" ? ends.reverse() : ends;
  });
  return { places, period };
}

/** The places in pixels. The board has a fixed frame, and any other picture is fitted to its places. */
function layOut(places: Point[], { width, height }: Size, isBoard: boolean) {
  const extentOf = (axis: number) =>
    [Math.min, Math.max].map((pick) => places.reduce((most, place) => pick(most, place[axis]), places[0][axis]));
  const [[left, right], [bottom, top]] = BOARD.map((side, axis) => (isBoard ? [0, side] : extentOf(axis)));
  const room = (side: number) => side - (isBoard ? 0 : 2 * MARGIN);
  const scale = 1 / (Math.max((right - left) / room(width), (top - bottom) / room(height)) || 1);
  const points = places.map(
    ([x, y]): Point => [width / 2 + scale * (x - (left + right) / 2), height / 2 - scale * (y - (bottom + top) / 2)],
  );
  return { points, scale };
}

function drawLegs(pen: Pen, points: Point[], period: number): void {
  for (let first = 1; first < points.length; first += LEGS_A_STROKE) {
    pen.beginPath();
    pen.moveTo(...points[first - 1]);
    for (let stop = first; stop < Math.min(points.length, first + LEGS_A_STROKE); stop++) {
      const [[fromX, fromY], [x, y]] = [points[stop - 1], points[stop]];
      // A leg that goes round the back of the map leaves on one side, and comes back on the other.
      if (Math.abs(x - fromX) > period / 2) {
        const shift = Math.sign(x - fromX) * period;
        pen.lineTo(x - shift, y);
        pen.moveTo(fromX + shift, fromY);
      }
      pen.lineTo(x, y);
    }
    pen.stroke();
  }
}

function drawSegments(pen: Pen, ends: Point[]): void {
  Object.assign(pen, { strokeStyle: COLOURS.route, lineWidth: 1.5 * pen.lineWidth });
  for (let at = 0; at < ends.length; at += 2) drawLegs(pen, ends.slice(at, at + 2), Number.POSITIVE_INFINITY);
}

function drawDot(pen: Pen, [x, y]: Point, radius: number, colour: string): void {
  pen.fillStyle = colour;
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fill();
}

/** A number that would cover an earlier one is left out. */
function drawNumbers(pen: Pen, points: Point[]): void {
  const taken: Point[] = [];
  Object.assign(pen, { font: "bold 12px sans-serif", textAlign: "center", textBaseline: "middle" });
  for (const [stop, [x, y]] of points.entries()) {
    if (taken.some((other) => Math.hypot(other[0] - x, other[1] - y) < 2 * BADGE_RADIUS)) continue;
    taken.push([x, y]);
    drawDot(pen, [x, y], BADGE_RADIUS, stop === 0 ? COLOURS.start : COLOURS.route);
    pen.fillStyle = COLOURS.number;
    pen.fillText(String(stop + 1), x, y + 0.5);
  }
}

export function draw(size: Size, isBoard: boolean, search?: Search): ImageBitmap {
  const { width, height, density } = size;
  const canvas = new OffscreenCanvas(Math.ceil(width * density), Math.ceil(height * density));
  // This keeps the work off the graphics card, where it would hold up the page's scrolling.
  const pen = canvas.getContext("2d", { willReadFrequently: true }) as Pen;
  const tour = search?.tour;
  if (!search || !tour) return canvas.transferToImageBitmap();

  const { instance } = search;
  const { places, period } = placesOf(instance, tour);
  const { points, scale } = layOut(places, size, isBoard);
  const spacing = Math.sqrt((width * height) / points.length);
  pen.scale(density, density);
  Object.assign(pen, {
    strokeStyle: instance.segmentEnds ? COLOURS.travel : COLOURS.route,
    lineWidth: Math.min(2, Math.max(0.3, spacing / 12)),
    lineJoin: "round",
  });
  drawLegs(pen, instance.path ? points : [...points, points[0]], scale * period);
  if (instance.segmentEnds) drawSegments(pen, points);
  const stops = instance.segmentEnds ? points.filter((_, at) => at % 2 === 0) : points;
  if (stops.length <= MOST_DOTS) for (const stop of stops) drawDot(pen, stop, Math.min(4, spacing / 10), COLOURS.stop);
  drawNumbers(pen, stops.length <= MOST_NUMBERED ? stops : stops.slice(0, 1));
  return canvas.transferToImageBitmap();
}
