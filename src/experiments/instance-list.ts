// The instances of an experiment: their files, how to read them, and their known optima.
import { resolve } from "node:path";
import * as z from "zod";
import { InputError } from "../core/errors.js";
import { STANDARD_INPUT } from "../core/text/read.js";
import { findInstances } from "../formats/instance-paths.js";
import { readOptima } from "../formats/optima-file.js";
import { LAYOUTS, MEASURES, METRICS, type ReadOptions, ROLES } from "../formats/options.js";
import { matchNames } from "../models/data/match-names.js";
import { listSome } from "../models/model.js";
import { fileDigest } from "./digest.js";

export const readingSchema = z.object({
  as: z.enum(LAYOUTS).optional(),
  columns: z.array(z.enum(ROLES)).readonly().optional(),
  metric: z.enum(METRICS).optional(),
  header: z.boolean().optional(),
  measure: z.enum(MEASURES).optional(),
  oneWay: z.boolean().optional(),
  sheet: z.string().optional(),
  decimal: z.enum(["point", "comma"]).optional(),
  encoding: z.string().optional(),
});

export interface ListedInstance {
  name: string;
  file: string;
  sha256: string;
  optimum?: number;
}

export interface ListOptions {
  /** A file of known optimal lengths. */
  optima?: string;
  /** If this is a file among the instances, it is passed over. */
  portfolio?: unknown;
  /** Other files that are no instances. */
  besides?: string[];
  read?: ReadOptions;
  onWarning?: (message: string) => void;
}

export async function listInstances(paths: readonly string[], options: ListOptions): Promise<ListedInstance[]> {
  if (paths.length === 0 || paths.includes(STANDARD_INPUT)) throw new InputError("the instances have to be in files");
  const found = findInstances(paths, [
    ...(options.besides ?? []),
    options.optima,
    typeof options.portfolio === "string" ? options.portfolio : undefined,
  ]);
  const optima =
    options.optima === undefined ? new Map<string, number>() : await readOptima(options.optima, options.read);
  const listed = matchNames(
    found.map(({ name }) => name),
    [...optima.keys()],
  );
  const instances: ListedInstance[] = [];
  for (const [at, { name, file }] of found.entries()) {
    instances.push({
      name,
      file: resolve(file),
      sha256: await fileDigest(file),
      optimum: optima.get(listed[at] ?? name),
    });
  }
  const unlisted = instances.filter(({ optimum }) => optimum === undefined).map(({ name }) => name);
  if (options.optima !== undefined && unlisted.length > 0) {
    options.onWarning?.(`${options.optima} has no length for ${listSome(unlisted)}; a best-known one is used`);
  }
  return instances;
}
