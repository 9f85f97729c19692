// A sheet of stops gives its names, places and further columns to the cities of a matrix.
import { InputError, type Place, quoted } from "../../core/errors.js";
import { labelOf } from "../../instances/cities.js";
import { counted } from "../../instances/describe.js";
import { distanceFunction } from "../../instances/distance.js";
import { listNames, type Warn } from "../../instances/ignored.js";
import type { CityId, Column, Instance, Points } from "../../instances/instance.js";
import { countsRows } from "../names.js";
import { locationsOf } from "../tours/maps.js";

/** A row for each stop. */
export interface StopSheet {
  /** What to call it in the summary. */
  title: string;
  size: number;
  ids?: CityId[];
  names?: string[];
  geometry?: Points;
  columns?: Column[];
  placeOf(row?: number): Place;
}

interface Join {
  by: string;
  /** The sheet's row for each city. */
  rows: number[];
}

const MOST_NAMED = 5;
/** A routing service moves each stop to the nearest road, but seldom by more kilometres than this. */
const FARTHEST_FROM_ROAD = 1;

const keyOf = (label: unknown): string => String(label).normalize().trim().replace(/\s+/g, " ").toLowerCase();

/** For each label, the rows that have it. Case and spaces count only where they tell two rows apart. */
function rowsWith(labels: CityId[], cells: Column["cells"]): number[][] {
  const rowsOf = new Map<string, number[]>();
  for (let row = 0; row < cells.length; row++) {
    const key = keyOf(cells[row] ?? "");
    if (key !== "" && !rowsOf.get(key)?.push(row)) rowsOf.set(key, [row]);
  }
  return labels.map((label) => {
    const rows = rowsOf.get(keyOf(label)) ?? [];
    const exact = rows.length > 1 ? rows.filter((row) => String(cells[row]) === String(label)) : [];
    return exact.length > 0 ? exact : rows;
  });
}

/** The ways to look the instance's labels up in the sheet, the surest first. Mere row numbers must meet real ids. */
function lookups({ ids, names, isUnlabelled }: Instance, sheet: StopSheet) {
  const hasLabels = !isUnlabelled && !countsRows(ids);
  const texts = [hasLabels && ids, names].filter((labels) => labels && typeof labels[0] === "string") as CityId[][];
  const ways: [by: string, labels: CityId[] | false | undefined, cells: Column["cells"] | undefined][] = [
    ["id", hasLabels && ids, sheet.ids],
    ["name", names, sheet.names],
    ["name", hasLabels && ids, sheet.names],
    ["id", names, sheet.ids],
    ...texts.flatMap((labels) =>
      (sheet.columns ?? []).map(({ title, cells }): (typeof ways)[0] => [quoted(title), labels, cells]),
    ),
    ["id", !hasLabels && !isUnlabelled && !names && ids, sheet.ids],
  ];
  return ways.flatMap(([by, labels, cells]) => (labels && cells ? { by, labels, found: rowsWith(labels, cells) } : []));
}

function byLabels(instance: Instance, sheet: StopSheet, warn: Warn): Join | undefined {
  const { dimension, ids, names } = instance;
  const tried = lookups(instance, sheet);
  const isWhole = (found: number[][]) =>
    found.every((rows) => rows.length === 1) && new Set(found.flat()).size === dimension;
  const whole = tried.find(({ found }) => isWhole(found));
  if (whole) return { by: whole.by, rows: whole.found.flat() };
  if (countsRows(ids) && !names) return undefined;

  const hits = (found: number[][]) => found.filter((rows) => rows.length > 0).length;
  const [best] = tried.filter(({ found }) => hits(found) > 0).sort((a, b) => hits(b.found) - hits(a.found));
  const lacking = (best?.labels ?? names ?? ids).filter((_, city) => !best?.found[city].length).map(String);
  // Labels that are in the same rows on both sides speak for a join by position, and any others against it.
  const agrees = !best || best.found.every((rows, city) => rows.length === 0 || rows.includes(city));
  if (agrees && sheet.size === dimension) {
    if (lacking.length > 0)
      warn(`there is no row for ${listNames(lacking, MOST_NAMED)}, so the rows are taken in their order`);
    return undefined;
  }
  if (lacking.length > 0)
    throw new InputError(`there is no row for ${listNames(lacking, MOST_NAMED)}`, sheet.placeOf());
  const twice = best.found.findIndex((rows) => rows.length > 1);
  if (twice < 0) throw new InputError("several stops of the instance have one name, so they need ids", sheet.placeOf());
  throw new InputError(`${quoted(best.labels[twice])} is in more than one row`, sheet.placeOf(best.found[twice][1]));
}

function byPosition({ dimension, ids, isUnlabelled }: Instance, sheet: StopSheet, warn: Warn): Join {
  if (sheet.size !== dimension) {
    const cause = `there ${sheet.size === 1 ? "is" : "are"} ${counted(sheet.size, "row")} for ${counted(dimension, "stop")}`;
    const hint = sheet.size === dimension - 1 ? "; a table of stops needs a header" : "";
    throw new InputError(`${cause}, and no ids or names that the instance has too${hint}`, sheet.placeOf());
  }
  const areShuffled =
    sheet.ids && !countsRows(sheet.ids) && countsRows(sheet.ids.toSorted((a, b) => Number(a) - Number(b)));
  if (isUnlabelled && areShuffled)
    warn(
      "the matrix has no labels, so the rows are taken in their order; if the ids number its rows, sort the sheet by id",
    );
  return { by: "position", rows: [...ids.keys()] };
}

/** A sheet that was sorted after the service was asked puts the stops in other places than the reply. */
function checkPlaces(before: Instance, joined: Instance, warn: Warn): void {
  const [given, taken] = [locationsOf(before), joined.locations];
  if (!given || !taken) return;
  const [x, y] = (["lat", "lon"] as const).map((axis) => Float64Array.from([...given[axis], ...taken[axis]]));
  const distance = distanceFunction({ metric: "GREAT_CIRCLE", x, y });
  const far = [...joined.ids.keys()].filter((city) => distance(city, joined.dimension + city) > FARTHEST_FROM_ROAD);
  if (far.length === 0) return;
  const names = listNames(
    far.map((city) => labelOf(joined, city)),
    MOST_NAMED,
  );
  warn(
    `the reply has ${names} more than ${FARTHEST_FROM_ROAD} km from here; are the rows in the order of the request?`,
  );
}

function placesFrom({ geometry }: StopSheet, rows: number[]): Pick<Instance, "locations" | "display"> {
  if (!geometry) return {};
  const [x, y] = [geometry.x, geometry.y].map((axis) => Float64Array.from(rows, (row) => axis[row]));
  return geometry.metric === "GREAT_CIRCLE" ? { locations: { lat: x, lon: y } } : { display: { x, y } };
}

/** The sheet's coordinates that the instance has no place for, since it has its own or draws in the plane. */
function spareAxes({ geometry }: StopSheet, arePlaced: boolean): Column[] {
  if (!geometry) return [];
  const titles = geometry.metric === "GREAT_CIRCLE" ? ["lat", "lon"] : ["x", "y", "z"];
  const axes = [geometry.x, geometry.y, geometry.z].flatMap((cells, axis) =>
    cells ? { title: titles[axis], cells } : [],
  );
  return arePlaced ? axes.slice(2) : axes;
}

/** The instance with what the sheet knows of its stops, joined by id, by name or else by position. Its distances stay. */
export function joinStops(instance: Instance, sheet: StopSheet, onWarning?: Warn): Instance {
  const { file } = sheet.placeOf();
  const warn: Warn = (cause) => onWarning?.(file === undefined ? cause : `${file}: ${cause}`);
  const { by, rows } = byLabels(instance, sheet, warn) ?? byPosition(instance, sheet, warn);
  if (rows.length < sheet.size) {
    const joined = new Set(rows);
    const spare = (sheet.names ?? sheet.ids ?? []).filter((_, row) => !joined.has(row)).map(String);
    warn(
      `the instance has no stop for ${counted(sheet.size - rows.length, "row")}, which the route leaves out: ${listNames(spare, MOST_NAMED)}`,
    );
  }
  const pick = <Value>(cells: ArrayLike<Value>) => rows.map((row) => cells[row]);
  const names = sheet.names ? pick(sheet.names) : instance.names;
  const ownIds = sheet.ids && pick(sheet.ids);
  const namesAreIds = countsRows(instance.ids) && names && !names.includes("") && new Set(names).size === rows.length;
  // The instance's own ids stay, unless they only count the rows or live on as the names.
  const takesIds = by === "position" || by === "name";
  const ids = (takesIds && (ownIds ?? (namesAreIds && names))) || instance.ids;
  const places = instance.geometry.metric === "EXPLICIT" ? placesFrom(sheet, rows) : {};
  const arePlaced = Boolean(places.locations ?? (!instance.locations && places.display));
  const further = [
    ...(sheet.ids && !takesIds && by !== "id" ? [{ title: "id", cells: sheet.ids }] : []),
    ...spareAxes(sheet, arePlaced),
    ...(sheet.columns ?? []),
  ];
  const joined: Instance = {
    ...{ ...instance, ...places, ids, names, isUnlabelled: undefined },
    columns: [...(instance.columns ?? []), ...further.map(({ title, cells }) => ({ title, cells: pick(cells) }))],
    joined: `joined by ${by} to ${sheet.title}`,
  };
  if (places.locations) checkPlaces(instance, joined, warn);
  return joined;
}
