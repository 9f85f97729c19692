// GeoJSON (RFC 7946), whose positions have the longitude first.

import { InputError, quoted } from "../../core/errors.js";
import { ask, tell } from "../../core/questions.js";
import type { JsonPath } from "../../core/text/json.js";
import { DEEPEST_NESTING, tooDeep } from "../../core/text/limits.js";
import { notRead } from "../../core/text/signatures.js";
import { keyOf } from "../../core/text/table.js";
import type { Cities } from "../../instances/assemble.js";
import { counted } from "../../instances/describe.js";
import type { CityId } from "../../instances/instance.js";
import { seemDegrees } from "../columns.js";
import { columnsOfItems } from "../item-columns.js";
import { isRecord } from "../json/edges.js";
import { fault, type Locate, toNumber } from "../lists.js";
import { findNames, numbered, SAMPLED_STOPS } from "../names.js";
import type { Reading } from "../options.js";
import { rolesOfTitles } from "../titles.js";
import { isProjected, nameOfCrs } from "./crs.js";
import { PlaceList } from "./place-list.js";

const TYPES = /^(Feature|(Feature|Geometry)Collection|(Multi)?(Point|LineString|Polygon))$/;

const isGeoJson = (value: unknown): value is Record<string, unknown> & { type: string } =>
  isRecord(value) && typeof value.type === "string" && TYPES.test(value.type);

type Feature = Record<string, unknown>;

const propertiesOf = ({ properties }: Feature) => (isRecord(properties) ? properties : {});
const asLabel = (value: unknown) => (typeof value === "string" || typeof value === "number" ? value : undefined);

/** The ids, names and further properties of the points, from the feature of each. */
function labelsOf(features: Feature[], { ignored }: Reading): Pick<Cities, "ids" | "names" | "columns"> {
  const properties = features.map(propertiesOf);
  const keys = [...new Set(properties.flatMap(Object.keys))];
  const roles = rolesOfTitles(keys);
  const nameColumn = findNames(keys, roles, (column) =>
    properties.slice(0, SAMPLED_STOPS).map((each) => each[keys[column]]),
  );
  // Features of several layers may spell one key in several ways.
  const spellingsOf = (column: number) => keys.filter((key) => column >= 0 && keyOf(key) === keyOf(keys[column]));
  const [idKeys, nameKeys] = [roles.indexOf("id"), nameColumn].map(spellingsOf);
  const labelAt = (at: number, spellings: string[]) =>
    asLabel(properties[at][spellings.find((key) => key in properties[at]) ?? ""]);
  const further = keys.filter((key) => !idKeys.includes(key) && !nameKeys.includes(key));
  ignored.details("key", further);
  const ids = features.map(({ id }, at) => asLabel(id) ?? labelAt(at, idKeys));
  const names = features.map((_, at) => String(labelAt(at, nameKeys) ?? ""));
  const areIds = !ids.includes(undefined) && new Set(ids.map(String)).size === ids.length;
  return {
    ids: areIds ? (ids as CityId[]) : roles.includes("name") ? undefined : numbered(ids.length),
    columns: columnsOfItems(properties, further),
    names: names.some(Boolean) ? names : undefined,
  };
}

/** The points of a GeoJSON value, or undefined if it is none. */
export function readGeoJson(data: unknown, options: Reading, locate: Locate): Cities | undefined {
  const { file } = locate([]);
  if (isRecord(data) && data.type === "Topology")
    throw new InputError(notRead("TopoJSON", "export it as GeoJSON"), { file });
  const first = Array.isArray(data) ? data[0] : data;
  if (!isGeoJson(first) || !["features", "geometry", "geometries", "coordinates"].some((key) => key in first))
    return undefined;
  const crs = nameOfCrs(first.crs);
  let places: PlaceList | undefined;
  const owners: Feature[] = [];
  let others = 0;

  function each(list: unknown, path: JsonPath, visitItem: (item: unknown, path: JsonPath) => void): void {
    if (!Array.isArray(list)) throw fault(locate, path, "must be a list");
    for (const [at, item] of list.entries()) visitItem(item, [...path, at]);
  }
  function add(position: unknown, path: JsonPath, feature: Feature): void {
    if (!Array.isArray(position)) throw fault(locate, path, "is no position, such as [longitude, latitude]");
    places ??= new PlaceList(
      file,
      options.metric ?? (crs && isProjected(crs, position.map(toNumber)) ? "euclidean" : undefined),
    );
    places.add(undefined, position[1], position[0], () => locate(path));
    owners.push(feature);
  }
  function visit(item: unknown, path: JsonPath, feature: Feature = {}): void {
    if (path.length > DEEPEST_NESTING) throw tooDeep({ file });
    if (!isGeoJson(item))
      throw fault(locate, path, item === null ? "has no geometry, so its place is unknown" : "is no GeoJSON");
    const { type, features, geometry, geometries, coordinates } = item;
    if (type === "FeatureCollection") each(features, [...path, "features"], visit);
    else if (type === "Feature") visit(geometry, [...path, "geometry"], item);
    else if (type === "GeometryCollection")
      each(geometries, [...path, "geometries"], (part, at) => visit(part, at, feature));
    else if (type === "MultiPoint")
      each(coordinates, [...path, "coordinates"], (position, at) => add(position, at, feature));
    else if (type === "Point") add(coordinates, [...path, "coordinates"], feature);
    else others++;
  }
  if (Array.isArray(data)) each(data, [], visit);
  else visit(data, []);

  if (!places) throw new InputError("this GeoJSON has no points; lines and areas are no stops", { file });
  if (others > 0)
    options.onWarning?.(`${file}: only points are stops, which leaves out ${counted(others, "other shape")}`);
  const cities = places.toCities("GeoJSON points");
  const { geometry } = cities;
  if (geometry.metric === "EUCLIDEAN" && !options.metric && seemDegrees([geometry.x, geometry.y], true)) {
    const cause = `these look like degrees, but the crs ${quoted(crs)} is flat`;
    tell(options, ask(cause, "metric", "; for degrees give --metric great-circle"), { file });
  }
  return { ...cities, ...labelsOf(owners, options) };
}
