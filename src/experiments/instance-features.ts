import { InputError } from "../core/errors.js";
import { toSource } from "../core/text/decode.js";
import { formatCsv } from "../core/text/rows.js";
import { featureTable } from "../features/table.js";
import { readInstance } from "../formats/instance-file.js";
import { findInstances } from "../formats/instance-paths.js";
import { parseFeatureTable } from "../models/data/csv-features.js";
import { matchNames } from "../models/data/match-names.js";
import type { RecordedFeatures } from "../models/data/records.js";
import { instanceDigest } from "./digest.js";
import { type MeasureOptions, measureAll } from "./measure-features.js";

/** The features and the digests of the named instances in a folder. `besides` are files that are no instances. */
export async function featuresInFolder(
  folder: string,
  names: string[],
  options: Pick<MeasureOptions, "read" | "onProgress"> & { besides: string[] },
): Promise<RecordedFeatures> {
  const all = findInstances([folder], options.besides);
  const wanted = new Set(
    matchNames(
      names,
      all.map(({ name }) => name),
    ),
  );
  const files = all.filter(({ name }) => wanted.has(name));
  if (files.length === 0) throw new InputError("no instance of the runs is here", { file: folder });
  const features = await measureAll(files, { ...options, usesCache: true });
  const text = formatCsv(featureTable(new Map(files.map(({ name }, at) => [name, features[at]]))));
  const table = parseFeatureTable(toSource(text, folder));
  for (const [at, row] of [...table.rows.values()].entries()) {
    row.labels = { digest: instanceDigest(await readInstance(files[at].file)) };
  }
  return table;
}
