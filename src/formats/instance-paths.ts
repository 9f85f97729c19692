import { readdirSync, statSync } from "node:fs";
import { basename, join, resolve, sep } from "node:path";
import { fileError, InputError, quoted } from "../core/errors.js";
import { STANDARD_INPUT } from "../core/text/read.js";
import { INSTANCE_EXTENSION } from "./instance-file.js";

export interface InstanceFile {
  /** What tables call it: its path below the given folder, less the extension. */
  name: string;
  file: string;
}

const IN_FOLDERS = /\.(a?tsp|csv|tsv|json)(\.gz)?$/i;
/** Files that often lie beside instances. */
const COMPANIONS = /^(optima|manifest|features|runs|evolution|campaign)\./i;

function filesBelow(folder: string, besides: Set<string>): string[] {
  const isWanted = (path: string) => IN_FOLDERS.test(path) && !COMPANIONS.test(basename(path));
  const isHidden = (path: string) => path.split(sep).some((part) => part.startsWith("."));
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => isWanted(path) && !isHidden(path) && !besides.has(resolve(folder, path)))
    .filter((path) => !statSync(join(folder, path)).isDirectory())
    .sort();
}

function expand(path: string, besides: Set<string>): InstanceFile[] {
  const nameOf = (relative: string) => relative.replace(INSTANCE_EXTENSION, "").replaceAll(sep, "/");
  if (path === STANDARD_INPUT) return [{ name: "instance", file: path }];
  try {
    if (!statSync(path).isDirectory()) return [{ name: nameOf(basename(path)), file: path }];
    const files = filesBelow(path, besides);
    if (files.length === 0)
      throw new InputError("the folder has no .tsp, .atsp, .csv, .tsv or .json file", { file: path });
    return files.map((relative) => ({ name: nameOf(relative), file: join(path, relative) }));
  } catch (error) {
    throw fileError(error, "read", path);
  }
}

/** The given files and the instances in the given folders, each once. `besides` are known to be no instances. */
export function findInstances(paths: readonly string[], besides: (string | undefined)[] = []): InstanceFile[] {
  const excluded = new Set(besides.flatMap((path) => (path ? [resolve(path)] : [])));
  const byFile = new Map(paths.flatMap((path) => expand(path, excluded)).map((found) => [resolve(found.file), found]));
  const byName = new Map<string, string>();
  for (const { name, file } of byFile.values()) {
    const other = byName.get(name);
    if (other) throw new InputError(`${other} has the same name, ${quoted(name)}; rename one of them`, { file });
    byName.set(name, file);
  }
  return [...byFile.values()];
}
