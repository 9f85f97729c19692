// Before RFC 7946, GeoJSON could name its coordinate system, and GIS programs still do.
import { isRecord } from "../json/edges.js";

/** EPSG's and ESRI's blocks of codes that hold nothing but projections. */
const PROJECTED = [
  [2000, 3818],
  [3825, 3887],
  [20_100, 32_999],
  [53_000, 54_999],
  [102_000, 103_999],
  [900_913, 900_913],
];
const WGS84 = /CRS:?84|\b4326$/i;

export function nameOfCrs(crs: unknown): string | undefined {
  const properties = isRecord(crs) && isRecord(crs.properties) ? crs.properties : {};
  const name = properties.name ?? properties.code ?? crs;
  return typeof name === "string" || typeof name === "number" ? String(name) : undefined;
}

/**
 * Whether a system's coordinates are flat. The hundreds of geographic codes lie scattered among the projected ones, so
 * there a position tells: a projection's metres or feet are far beyond any degrees.
 */
export function isProjected(name: string, [x, y]: number[]): boolean {
  if (WGS84.test(name)) return false;
  const code = Number(/\b\d{4,6}\b/.exec(name)?.[0]);
  if (PROJECTED.some(([first, last]) => code >= first && code <= last)) return true;
  const mayBeDegrees = code > 0 || /CRS:?(83|27)|WGS|NAD|ETRS|GDA|longlat/i.test(name);
  return !mayBeDegrees || Math.abs(x) > 360 || Math.abs(y) > 360;
}
