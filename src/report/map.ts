import { inline } from "../core/text/control.js";
import { type Content, markup, xmlText } from "../core/text/markup.js";
import { tourCities } from "../instances/cities.js";
import { formatLength, unitOf } from "../instances/describe.js";
import { drawingOf, tourLength } from "../instances/distance.js";
import { forbiddenLegs } from "../instances/forbidden.js";
import type { CityId, Instance } from "../instances/instance.js";
import { toMinimise } from "../instances/rules/maximum.js";
import { asEndPoints } from "../instances/segments.js";
import type { Edge } from "../solvers/candidates/coverage.js";
import { LABEL_SIZE, type Label, placeLabels, textWidth } from "./labels.js";
import { positionsOf } from "./positions.js";

const SIDE = 800;
const MARGIN = 24;
/** How far a leg that goes round the back of a map reaches into the margin. */
const OVERHANG = 16;
const CAPTION_SIZE = 14;
const MOST_DOTS = 10_000;
/** Up to this many stops each has its label and its arrow. Of more, only some are marked. */
const MOST_LABELS = 60;
const SAMPLED = { labels: 12, arrows: 36 };
const COLOURS = {
  tour: "#0052a3",
  candidates: "#8a929c",
  missing: "#d5001c",
  travel: "#e8890c",
  start: "#00794f",
  text: "#1b1f24",
};

const shown = (text: string): string => xmlText(inline(text));
const rounded = (pixel: number): number => Math.round(100 * pixel) / 100;

/** The cities in pixels, and what can be drawn on them. */
class Sheet {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly areInvented: boolean;
  private readonly line: number;
  private readonly frame;
  /** The width of the whole Earth, on a map. */
  private readonly period: number;

  constructor(
    private readonly instance: Instance,
    private readonly hasDots = true,
  ) {
    const { x, y, period = Number.POSITIVE_INFINITY, areInvented = false } = positionsOf(instance);
    this.areInvented = areInvented;
    const [left, bottom] = [x, y].map((axis) => axis.reduce((a, b) => Math.min(a, b)));
    const [right, top] = [x, y].map((axis) => axis.reduce((a, b) => Math.max(a, b)));
    const pixels = (span: number) => rounded(SIDE * (span / (Math.max(right - left, top - bottom) || 1)));
    this.x = x.map((value) => pixels(value - left));
    this.y = y.map((value) => pixels(top - value));
    this.period = pixels(period);
    this.frame = { left: 0, right: pixels(right - left), top: 0, bottom: pixels(top - bottom) };
    this.line = Math.min(1.6, Math.max(0.2, 50 / Math.sqrt(instance.dimension)));
  }

  /** `weight` is relative to the usual line. */
  edges(kind: "tour" | "travel" | "candidates" | "missing", edges: Edge[], weight: number): Content {
    const { x, y } = this;
    const steps = edges.map(
      ([a, b], at) => `${edges[at - 1]?.[1] === a ? "" : `M${x[a]} ${y[a]}`}${this.cut([a, b])}L${x[b]} ${y[b]}`,
    );
    const dashes = kind === "travel" ? markup` stroke-dasharray="${rounded(2.5 * this.line)}"` : "";
    return markup`<path class="${kind}"${dashes} fill="none" stroke="${COLOURS[kind]}" stroke-width="${rounded(weight * this.line)}" d="${steps.join("")}"/>\n`;
  }

  /** Whether a leg's short way is round the back of the map. */
  wraps([a, b]: Edge): boolean {
    return Math.abs(this.x[b] - this.x[a]) > this.period / 2;
  }

  /** The steps by which such a leg leaves the map on one side, and comes back on the other. */
  private cut([a, b]: Edge): string {
    if (!this.wraps([a, b])) return "";
    const { x, y, frame, period } = this;
    const sides = [frame.right + OVERHANG, frame.left - OVERHANG];
    const [exit, entry] = x[a] > x[b] ? sides : sides.reverse();
    const span = x[b] - x[a] + Math.sign(x[a] - x[b]) * period;
    const rise = (run: number) => (y[b] - y[a]) * Math.min(0.5, Math.abs(run / span));
    return `L${rounded(exit)} ${rounded(y[a] + rise(exit - x[a]))}M${rounded(entry)} ${rounded(y[b] - rise(entry - x[b]))}`;
  }

  lengthOf([a, b]: Edge): number {
    return Math.hypot(this.x[b] - this.x[a], this.y[b] - this.y[a]);
  }

  arrow([a, b]: Edge): Content {
    const { x, y } = this;
    const turn = Math.round((180 * Math.atan2(y[b] - y[a], x[b] - x[a])) / Math.PI);
    const place = `translate(${rounded((x[a] + x[b]) / 2)} ${rounded((y[a] + y[b]) / 2)}) rotate(${turn})`;
    return markup`<path class="arrow" fill="${COLOURS.tour}" transform="${place}" d="M6 0L-5 4.5L-5 -4.5Z"/>`;
  }

  start(city: number): Content {
    const corner = markup`x="${rounded(this.x[city] - 6)}" y="${rounded(this.y[city] - 6)}"`;
    return markup`<rect class="start" ${corner} width="12" height="12" fill="${COLOURS.start}" stroke="#fff"/>`;
  }

  /** The picture grows to hold its labels and its caption. */
  draw(subject: string, content: Content, texts: [city: number, text: string][] = []): string {
    const { x, y, frame } = this;
    const caption = this.areInvented ? `${subject} (the positions are invented, since the matrix has none)` : subject;
    const labels = placeLabels(
      texts.map(([city, text]) => ({ x: x[city], y: y[city], text: shown(text) })),
      frame,
    );
    const left = Math.floor(Math.min(0, ...labels.map((label) => label.left))) - MARGIN;
    const right = Math.max(
      frame.right,
      left + MARGIN + textWidth(caption, CAPTION_SIZE),
      ...labels.map((label) => label.right),
    );
    const [width, height] = [right - left + MARGIN, frame.bottom + 3 * MARGIN + CAPTION_SIZE].map(Math.ceil);
    const cities = this.hasDots && this.instance.dimension <= MOST_DOTS ? [...x.keys()] : [];
    const dots = cities.map(
      (city) => markup`<circle cx="${x[city]}" cy="${y[city]}" r="${rounded(1.5 * this.line)}"/>`,
    );
    const write = ({ text, anchor, left, right, bottom }: Label) =>
      markup`<text x="${rounded(anchor === "start" ? left : right)}" y="${rounded(bottom - 2)}" text-anchor="${anchor}">${text}</text>`;
    return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" role="img">
<title>${shown(caption)}</title>
<rect width="100%" height="100%" fill="#fff"/>
<text x="${MARGIN}" y="${MARGIN}" font-size="${CAPTION_SIZE}">${shown(caption)}</text>
<g transform="translate(${-left} ${2 * MARGIN + CAPTION_SIZE})" fill="${COLOURS.text}" stroke-linejoin="round" stroke-linecap="round">
${content}${dots}
<g font-size="${LABEL_SIZE}" stroke="#fff" stroke-width="3" paint-order="stroke">${labels.map(write)}</g>
</g>
</svg>
`.source;
  }
}

/** So many runs of about equal length, or each item alone if there are few. */
function stretches<T>(items: T[], count: number): T[][] {
  const length = items.length <= MOST_LABELS ? 1 : Math.ceil(items.length / count);
  return Array.from({ length: Math.ceil(items.length / length) }, (_, at) =>
    items.slice(at * length, (at + 1) * length),
  );
}

function labelOf({ names, ids, dimension, path }: Instance, city: number, stop: number): string {
  const role = stop === 0 ? " (start)" : path && stop === dimension - 1 ? " (end)" : "";
  const name = names?.[city] || `#${ids[city]}`;
  return `${stop + 1}${dimension <= MOST_LABELS || role ? `. ${name}` : ""}${role}`;
}

/** What is drawn of a tour: the point at which each stop begins, the lines in full, and for segments those between them. */
function linesOf(instance: Instance, cities: number[]): { points: number[]; edges: Edge[]; travel?: Edge[] } {
  const points = instance.segmentEnds ? [...drawingOf(instance, cities).entries] : cities;
  const exitOf = (point: number) => (instance.segmentEnds ? point ^ 1 : point);
  const round = points.map((point, stop): Edge => [exitOf(point), points[(stop + 1) % points.length]]);
  const legs = instance.path ? round.slice(0, -1) : round;
  if (!instance.segmentEnds) return { points, edges: legs };
  return { points, edges: points.map((point) => [point, exitOf(point)]), travel: legs };
}

/** A picture of a tour of ids, as SVG, with its start, its direction and the order of its stops. */
export function plotTour(given: Instance, tour: readonly CityId[], { maximize = given.maximize } = {}): string {
  const instance = { ...given, maximize };
  const cities = tourCities(instance, tour);
  const { points, edges, travel } = linesOf(instance, cities);
  const sheet = new Sheet(asEndPoints(instance), !travel);
  const longest = (some: Edge[]) => some.reduce((a, b) => (sheet.lengthOf(b) > sheet.lengthOf(a) ? b : a));
  const arrows = stretches(
    edges.filter((edge) => !sheet.wraps(edge)),
    SAMPLED.arrows,
  )
    .map(longest)
    .filter((edge) => sheet.lengthOf(edge) > (edges.length > MOST_LABELS ? 0 : 16));
  const stops = new Set([
    ...stretches([...cities.keys()], SAMPLED.labels).map(([stop]) => stop),
    ...(instance.path ? [cities.length - 1] : []),
  ]);
  const forbidden = instance.geometry.metric === "EXPLICIT" ? forbiddenLegs(toMinimise(instance), cities) : [];
  const length = formatLength(tourLength(instance, cities), unitOf(instance));
  const subject = travel
    ? `segments in blue, travel of ${length} in dashed orange`
    : `cities, ${forbidden.length > 0 ? "forbidden legs in red" : `length ${length}`}`;
  return sheet.draw(
    `${instance.name}: ${instance.dimension} ${subject}${instance.path ? ", an open path" : ""}`,
    [
      travel ? sheet.edges("travel", travel, 0.8) : "",
      sheet.edges("tour", edges, travel ? 1.4 : 1),
      forbidden.length > 0 ? sheet.edges("missing", forbidden, 2.5) : "",
      arrows.map((edge) => sheet.arrow(edge)),
      sheet.start(points[0]),
    ],
    [...stops].map((stop) => [points[stop], labelOf(instance, cities[stop], stop)]),
  );
}

/** A picture of a candidate set, with the edges of a tour that it misses in red. */
export function plotCandidates(instance: Instance, set: string, edges: Edge[], missing?: Edge[]): string {
  const caption = `${instance.name}: ${edges.length} ${set} candidates${missing ? `, ${missing.length} missing (red)` : ""}`;
  const sheet = new Sheet(instance);
  const names = instance.dimension <= MOST_LABELS ? [...(instance.names?.entries() ?? [])] : [];
  return sheet.draw(
    caption,
    [sheet.edges("candidates", edges, 0.5), sheet.edges("missing", missing ?? [], 2.5)],
    names,
  );
}
