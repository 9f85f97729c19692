import { controlOr } from "../core/text/control.js";
import { type Distance, distanceFunction } from "../instances/distance.js";
import type { CityId, Instance, Points } from "../instances/instance.js";
import { asEndPoints } from "../instances/segments.js";

const oneLine = (text: string): string => text.replace(controlOr("\u2028\u2029"), " ");

/** TSPLIB numbers its cities, so where the ids are not whole numbers their positions from 1 stand in. */
export function tsplibIds({ ids }: Instance): CityId[] {
  return ids.every((id) => Number.isSafeInteger(id) && Number(id) >= 0) ? ids : ids.map((_, city) => city + 1);
}

function heading(name: string, comment: string | undefined, type: string, dimension: number): string[] {
  const remark = comment === undefined ? [] : [`COMMENT : ${oneLine(comment)}`];
  return [`NAME : ${oneLine(name)}`, ...remark, `TYPE : ${type}`, `DIMENSION : ${dimension}`];
}

function* matrixLines(size: number, distance: Distance): Generator<string> {
  yield* ["EDGE_WEIGHT_TYPE : EXPLICIT", "EDGE_WEIGHT_FORMAT : FULL_MATRIX", "EDGE_WEIGHT_SECTION"];
  for (let row = 0; row < size; row++) yield Array.from({ length: size }, (_, to) => distance(row, to)).join(" ");
}

function* pointLines({ metric, x, y, z }: Points, ids: CityId[]): Generator<string> {
  yield `EDGE_WEIGHT_TYPE : ${metric}`;
  if (z) yield "NODE_COORD_TYPE : THREED_COORDS";
  yield "NODE_COORD_SECTION";
  for (const [city, id] of ids.entries()) yield `${id} ${x[city]} ${y[city]}${z ? ` ${z[city]}` : ""}`;
}

/** The lines of a TSPLIB file. Numbers keep every digit. Symmetric `costs` are written in place of the geometry. */
export function* tsplibLines(
  instance: Instance,
  { comment, costs }: { comment?: string; costs?: Distance },
): Generator<string> {
  const { name, dimension, geometry, fixedEdges } = instance;
  const isMatrix = costs !== undefined || geometry.metric === "EXPLICIT";
  const isAsymmetric = !costs && geometry.metric === "EXPLICIT" && !geometry.symmetric;
  const ids = isMatrix ? instance.ids.map((_, city) => city + 1) : tsplibIds(instance);
  yield* heading(name, comment, isAsymmetric ? "ATSP" : "TSP", dimension);
  yield* isMatrix ? matrixLines(dimension, costs ?? distanceFunction(geometry)) : pointLines(geometry, ids);
  if (fixedEdges.length > 0) yield* ["FIXED_EDGES_SECTION", ...fixedEdges.map(([a, b]) => `${ids[a]} ${ids[b]}`), "-1"];
  yield "EOF";
}

/** An instance as a TSPLIB file, which has no place for city names or the ends of a path. A segment becomes two cities and a fixed edge. */
export const formatTsplib = (instance: Instance, comment?: string): string =>
  `${[...tsplibLines(asEndPoints(instance), { comment })].join("\n")}\n`;

export function formatTsplibTour(name: string, ids: ArrayLike<CityId>, comment?: string): string {
  return [...heading(name, comment, "TOUR", ids.length), "TOUR_SECTION", ...Array.from(ids), -1, "EOF", ""].join("\n");
}
