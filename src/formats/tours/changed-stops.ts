// Ids that only count the rows of a file shift when a row is added or deleted. Names and places do not.
import { withoutReturn } from "../../instances/cities.js";
import { ownColumns } from "../../instances/columns.js";
import type { CityId, Instance } from "../../instances/instance.js";
import { countsRows } from "../names.js";

/** The ids in a tour's file, and the other columns that it has, by their titles. */
export interface ListedStops {
  ids: CityId[];
  lines?: number[];
  columns?: Map<string, string[]>;
}

/**
 * The tour's stops as the ids that they have now. They are known by their names, or else by their places, if that finds
 * more of them than their old ids do. One that is gone gets a label that no city has.
 */
export function presentIds(instance: Instance, { ids: listed, columns }: ListedStops): readonly CityId[] {
  const ids = withoutReturn(listed);
  const shared = ownColumns(instance).filter(({ title }) => title !== "id" && columns?.has(title));
  if (!countsRows(instance.ids) || shared.length === 0) return ids;
  const telling = shared[0].title === "name" && !instance.names?.includes("") ? shared.slice(0, 1) : shared;
  const now = instance.ids.map((_, city) => telling.map(({ cells }) => cells[city]).join(" "));
  const then = ids.map((_, stop) => telling.map(({ title }) => columns?.get(title)?.[stop]).join(" "));
  const waiting = new Map<string, number[]>();
  for (const [city, mark] of now.entries()) if (!waiting.get(mark)?.push(city)) waiting.set(mark, [city]);
  const cities = then.map((mark) => waiting.get(mark)?.shift());
  const byIds = then.filter((mark, stop) => now[Number(ids[stop]) - Number(instance.ids[0])] === mark).length;
  const isUnchanged = byIds === ids.length;
  const found = cities.filter((city) => city !== undefined).length;
  if (isUnchanged || (found <= byIds && ids.length === instance.dimension) || found === 0) return ids;
  return cities.map((city, stop) => (city === undefined ? `${then[stop]} (stop ${stop + 1})` : instance.ids[city]));
}
