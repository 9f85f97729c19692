// GeoJSON (RFC 7946), whose positions have the longitude first.
import { InputError } from "../../core/errors.js";
import type { JsonPath } from "../../core/text/json.js";
import { DEEPEST_NESTING, tooDeep } from "../../core/text/limits.js";
import { notRead } from "../../core/text/signatures.js";
import type { Cities } from "../../instances/assemble.js";
import { counted } from "../../instances/describe.js";
import type { CityId } from "../../instances/instance.js";
import { isRecord } from "../json-edges.js";
import { fault, type Locate } from "../lists.js";
import type { ReadOptions } from "../options.js";
import { rolesOfTitles } from "../titles.js";
import { PlaceList } from "./place-list.js";

const TYPES = /^(Feature|(Feature|Geometry)Collection|(Multi)?(Point|LineString|Polygon))$/;

const isGeoJson = (value: unknown): value is Record<string, unknown> & { type: string } =>
  isRecord(value) && typeof value.type === "string" && TYPES.test(value.type);

interface Labels {
  id?: CityId;
  name?: string;
}

function labelsOf({ id, properties }: Record<string, unknown>): Labels {
  const entries = Object.entries(isRecord(properties) ? properties : {});
  const roles = rolesOfTitles(entries.map(([key]) => key));
  const [own, name] = [id ?? entries[roles.indexOf("id")]?.[1], entries[roles.indexOf("name")]?.[1]].map((value) =>
    typeof value === "string" || typeof value === "number" ? value : undefined,
  );
  return { id: own, name: name?.toString() };
}

/** Before the RFC, a file could name a projection, whose coordinates are flat. */
function isProjected({ crs }: Record<string, unknown>): boolean {
  const name = isRecord(crs) && isRecord(crs.properties) ? crs.properties.name : undefined;
  return typeof name === "string" && !/CRS:?84|\b4\d{3}$/.test(name);
}

/** The points of a GeoJSON value, or undefined if it is none. */
export function readGeoJson(data: unknown, options: ReadOptions, locate: Locate): Cities | undefined {
  const { file } = locate([]);
  if (isRecord(data) && data.type === "Topology")
    throw new InputError(notRead("TopoJSON", "export it as GeoJSON"), { file });
  const first = Array.isArray(data) ? data[0] : data;
  if (!isGeoJson(first) || !["features", "geometry", "geometries", "coordinates"].some((key) => key in first))
    return undefined;
  const places = new PlaceList(file, options.metric ?? (isProjected(first) ? "euclidean" : undefined));
  const ids: Labels["id"][] = [];
  let others = 0;

  function each(list: unknown, path: JsonPath, visitItem: (item: unknown, path: JsonPath) => void): void {
    if (!Array.isArray(list)) throw fault(locate, path, "must be a list");
    for (const [at, item] of list.entries()) visitItem(item, [...path, at]);
  }
  function add(position: unknown, path: JsonPath, { id, name }: Labels): void {
    if (!Array.isArray(position)) throw fault(locate, path, "is no position, such as [longitude, latitude]");
    places.add(name, position[1], position[0], () => locate(path));
    ids.push(id);
  }
  function visit(item: unknown, path: JsonPath, labels: Labels = {}): void {
    if (path.length > DEEPEST_NESTING) throw tooDeep({ file });
    if (!isGeoJson(item))
      throw fault(locate, path, item === null ? "has no geometry, so its place is unknown" : "is no GeoJSON");
    const { type, features, geometry, geometries, coordinates } = item;
    if (type === "FeatureCollection") each(features, [...path, "features"], visit);
    else if (type === "Feature") visit(geometry, [...path, "geometry"], labelsOf(item));
    else if (type === "GeometryCollection")
      each(geometries, [...path, "geometries"], (part, at) => visit(part, at, labels));
    else if (type === "MultiPoint")
      each(coordinates, [...path, "coordinates"], (position, at) => add(position, at, labels));
    else if (type === "Point") add(coordinates, [...path, "coordinates"], labels);
    else others++;
  }
  if (Array.isArray(data)) each(data, [], visit);
  else visit(data, []);

  if (places.count === 0) throw new InputError("this GeoJSON has no points; lines and areas are no stops", { file });
  if (others > 0)
    options.onWarning?.(`${file}: only points are stops, which leaves out ${counted(others, "other shape")}`);
  const areIds = !ids.includes(undefined) && new Set(ids.map(String)).size === ids.length;
  return { ...places.toCities("GeoJSON points"), ids: areIds ? (ids as CityId[]) : undefined };
}
