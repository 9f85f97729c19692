import type { Edge } from "../candidates/coverage.js";
import { controlOr } from "../core/text/control.js";
import { tourCities } from "../instances/cities.js";
import { tourLength } from "../instances/distance.js";
import type { CityId, Instance } from "../instances/instance.js";
import { markup } from "./markup.js";
import { positionsOf } from "./positions.js";

const SIDE = 800;
const MARGIN = 40;
const NARROWEST = 480;
const MOST_DOTS = 10_000;
const MOST_LABELS = 60;
const COLOURS = { tour: "#0052a3", candidates: "#8a929c", missing: "#d5001c" };

interface Layer {
  kind: keyof typeof COLOURS;
  edges: Edge[];
  /** Relative to the usual line. */
  weight: number;
}

/** XML has no way to write control characters or half a surrogate pair. */
const legal = (text: string): string => text.replace(controlOr("\\ud800-\\udfff\\ufffe\\uffff"), " ");

function drawMap(instance: Instance, caption: string, layers: Layer[]): string {
  const { dimension, names } = instance;
  const { x, y } = positionsOf(instance);
  const [left, bottom] = [x, y].map((axis) => axis.reduce((a, b) => Math.min(a, b)));
  const [right, top] = [x, y].map((axis) => axis.reduce((a, b) => Math.max(a, b)));
  const pixels = (span: number) => Math.round(100 * SIDE * (span / (Math.max(right - left, top - bottom) || 1))) / 100;
  const [width, height] = [Math.max(NARROWEST, pixels(right - left)), pixels(top - bottom)].map(
    (side) => Math.ceil(side) + 2 * MARGIN,
  );
  const [across, down] = [x.map((value) => pixels(value - left)), y.map((value) => pixels(top - value))];
  const line = Math.min(1.6, Math.max(0.2, 50 / Math.sqrt(dimension)));
  const cities = dimension <= MOST_DOTS ? [...across.keys()] : [];
  const paths = layers.map(({ kind, edges, weight }) => {
    const steps = edges.map(
      ([a, b], at) => `${edges[at - 1]?.[1] === a ? "" : `M${across[a]} ${down[a]}`}L${across[b]} ${down[b]}`,
    );
    return markup`<path class="${kind}" stroke="${COLOURS[kind]}" stroke-width="${(weight * line).toFixed(2)}" d="${steps.join("")}"/>\n`;
  });
  const dots = cities.map(
    (city) => markup`<circle cx="${across[city]}" cy="${down[city]}" r="${(1.3 * line).toFixed(2)}"/>`,
  );
  const labels = (dimension <= MOST_LABELS ? (names ?? []) : []).map(
    (name, city) => markup`<text x="${across[city]}" y="${down[city]}" dy="-6">${legal(name)}</text>`,
  );
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif">
<title>${legal(caption)}</title>
<rect width="100%" height="100%" fill="#fff"/>
<text x="${MARGIN}" y="18" font-size="14">${legal(caption)}</text>
<g transform="translate(${MARGIN} ${MARGIN})">
<g fill="none" stroke-linejoin="round" stroke-linecap="round">${paths}</g>
<g fill="#1b1f24" font-size="11" text-anchor="middle">${dots}${labels}</g>
</g>
</svg>
`.source;
}

/** A picture of a tour of ids, as SVG. */
export function plotTour(instance: Instance, tour: readonly CityId[]): string {
  const cities = tourCities(instance, tour);
  const edges = cities.map((city, stop): Edge => [city, cities[(stop + 1) % cities.length]]);
  const length = Number(tourLength(instance, cities).toPrecision(12));
  const caption = `${instance.name}: ${instance.dimension} cities, length ${length}`;
  return drawMap(instance, caption, [{ kind: "tour", edges: instance.path ? edges.slice(0, -1) : edges, weight: 1 }]);
}

/** A picture of a candidate set, with the edges of a tour that it misses in red. */
export function plotCandidates(instance: Instance, set: string, edges: Edge[], missing?: Edge[]): string {
  const caption = `${instance.name}: ${edges.length} ${set} candidates${missing ? `, ${missing.length} missing (red)` : ""}`;
  return drawMap(instance, caption, [
    { kind: "candidates", edges, weight: 0.5 },
    { kind: "missing", edges: missing ?? [], weight: 2.5 },
  ]);
}
