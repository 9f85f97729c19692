import { createHash } from "node:crypto";
import { readBytes } from "../core/text/read.js";
import type { Instance } from "../instances/instance.js";
import type { Model } from "../models/model.js";

/** Enough to tell millions of instances apart, and short enough for every row of a table. */
const DIGITS = 16;

/** The SHA-256 of a file's bytes. */
export const fileDigest = async (file: string): Promise<string> =>
  createHash("sha256")
    .update(await readBytes(file))
    .digest("hex");

/** Of what decides a tour's length, so that an instance has the same one under any name and in any format. */
export function instanceDigest({ geometry, fixedEdges, path }: Instance): string {
  const hash = createHash("sha256").update(
    JSON.stringify([geometry.metric, fixedEdges, path && [path.start, path.end]]),
  );
  const columns = geometry.metric === "EXPLICIT" ? [geometry.matrix] : [geometry.x, geometry.y, geometry.z];
  for (const column of columns) if (column) hash.update(column);
  return hash.digest("hex").slice(0, DIGITS);
}

const withSortedKeys = (_: string, value: unknown) =>
  value instanceof Object && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** Of plain data, whatever the order of its keys. */
export const dataDigest = (data: object): string =>
  createHash("sha256").update(JSON.stringify(data, withSortedKeys)).digest("hex").slice(0, DIGITS);

export const modelDigest = (model: Model): string => dataDigest(model);
