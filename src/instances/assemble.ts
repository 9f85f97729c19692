import { InputError, type Place, quoted } from "../core/errors.js";
import { ask, type Cause, prefixed } from "../core/questions.js";
import { markForbidden } from "./forbidden.js";
import type { CityId, Instance, Matrix, Points } from "./instance.js";
import { LARGEST_VALUE } from "./limits.js";
import { isSymmetric } from "./symmetry.js";

/** Cities as a reader found them, before any check. */
export interface Draft extends Pick<Instance, "source" | "unit" | "locations" | "columns" | "segmentEnds"> {
  name: string;
  geometry: Points | Omit<Matrix, "symmetric">;
  ids?: CityId[];
  names?: string[];
  /** The id of the first city, where there are no ids. */
  firstId: number;
  /** Where a city stands in the input; for no city, the input as a whole. */
  placeOf(city?: number): Place;
}

/** What a reader finds in its input. */
export type Cities = Omit<Draft, "name" | "firstId" | "placeOf">;

/** Whole numbers stay numbers only if all ids are, and writing them back gives the same text. */
export function idsFromText(texts: string[]): CityId[] {
  return texts.every((text) => /^(0|-?[1-9]\d{0,14})$/.test(text)) ? texts.map(Number) : texts;
}

type Fail = (city: number, cause: Cause) => never;

function checkIds(ids: CityId[], fail: Fail): void {
  // Ids that rise, as most do, need no set.
  if (ids.every((id, city) => typeof id === "number" && (city === 0 || id > (ids[city - 1] as number)))) return;
  const seen = new Set<string>();
  ids.forEach((id, city) => {
    if (id === "") fail(city, "the id is missing");
    if (seen.has(String(id))) fail(city, `the id ${quoted(id)} is repeated`);
    seen.add(String(id));
  });
}

function checkPoints({ metric, x, y, z }: Points, fail: Fail): void {
  const checkRange = (values: Float64Array | undefined, limit: number, what: string, hint: Cause = "") => {
    const city = values?.findIndex((value) => !(Math.abs(value) <= limit)) ?? -1;
    if (city >= 0) fail(city, prefixed(`the ${what} ${values?.[city]} is not between -${limit} and ${limit}`, hint));
  };
  for (const axis of [x, y, z]) checkRange(axis, LARGEST_VALUE, "coordinate");
  if (metric !== "GREAT_CIRCLE") return;
  checkRange(x, 90, "latitude", ask("", "columns", "; --columns says which column is which"));
  checkRange(y, 180, "longitude");
}

/** The checks of whatever has ids or places. */
export function checkStops(ids: CityId[] | undefined, points: Points | undefined, fail: Fail): void {
  if (ids) checkIds(ids, fail);
  if (points) checkPoints(points, fail);
}

/** The diagonal is never part of a tour, and files hold anything there. */
function finishMatrix({ size, matrix }: Omit<Matrix, "symmetric">, fail: Fail): Matrix {
  for (let a = 0; a < size; a++) matrix[a * size + a] = 0;
  markForbidden(matrix);
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < size; b++) {
      const entry = matrix[a * size + b];
      if (entry < -LARGEST_VALUE) fail(a, `the distance ${entry} is below -${LARGEST_VALUE}`);
    }
  }
  return { metric: "EXPLICIT", size, matrix, symmetric: isSymmetric(matrix, size) };
}

/** The checks that all formats share. Distinct names serve as ids where there are none. */
export function assemble(draft: Draft): Instance {
  const { name, geometry, ids, names, firstId, placeOf, source, unit, locations, columns, segmentEnds } = draft;
  const dimension = geometry.metric === "EXPLICIT" ? geometry.size : geometry.x.length;
  if (dimension === 0) throw new InputError("there are no cities", placeOf());
  const fail: Fail = (city, cause) => {
    const place = placeOf(city);
    throw new InputError(place.line === undefined ? prefixed(`city ${city + firstId}: `, cause) : cause, place);
  };
  checkStops(ids, geometry.metric === "EXPLICIT" ? undefined : geometry, fail);
  if (segmentEnds) checkPoints({ metric: "EUCLIDEAN", ...segmentEnds }, fail);
  const namesAreIds = !ids && names && !names.includes("") && new Set(names).size === dimension;
  return {
    name,
    dimension,
    ids: ids ?? (namesAreIds ? names : Array.from({ length: dimension }, (_, city) => city + firstId)),
    ...(names && { names }),
    geometry: geometry.metric === "EXPLICIT" ? finishMatrix(geometry, fail) : geometry,
    fixedEdges: [],
    ...(source && { source }),
    ...(unit && { unit }),
    ...(locations && { locations }),
    ...(columns?.length && { columns }),
    ...(segmentEnds && { segmentEnds }),
    ...(geometry.metric === "EXPLICIT" && !ids && !names && { isUnlabelled: true as const }),
  };
}
