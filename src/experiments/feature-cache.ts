// Features that have been computed before, by a digest of the file.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { readBytes } from "../core/text/read.js";
import { writeAtomically } from "../core/text/write.js";
import type { Features } from "../features/compute.js";
import { FEATURE_NAMES } from "../features/groups.js";

/** A feature keeps its meaning, so this changes only when files come to be read in another way. */
const EDITION = 1;

function folderOf({ TSPFOLIO_CACHE, XDG_CACHE_HOME }: NodeJS.ProcessEnv): string | undefined {
  if (TSPFOLIO_CACHE === "off") return undefined;
  return join(TSPFOLIO_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "tspfolio"), "features");
}

function readEntry(path: string): (Features & { warnings: string[] }) | undefined {
  try {
    const entry = JSON.parse(readFileSync(path, "utf8"));
    return FEATURE_NAMES.every((name) => name in entry.values) && entry.seconds && Array.isArray(entry.warnings)
      ? entry
      : undefined;
  } catch {
    return undefined;
  }
}

/** A cache that cannot be read or written is done without. */
export async function cached(
  file: string,
  measure: (warn: (text: string) => void) => Promise<Features>,
  onWarning?: (text: string) => void,
): Promise<Features> {
  const folder = folderOf(process.env);
  const digest = createHash("sha256")
    .update(`${EDITION} `)
    .update(await readBytes(file))
    .digest("hex");
  const known = folder ? readEntry(join(folder, `${digest}.json`)) : undefined;
  const warnings = known?.warnings ?? [];
  const { values, seconds } = known ?? (await measure((text) => warnings.push(text)));
  for (const warning of warnings) onWarning?.(warning);
  try {
    if (folder && !known) {
      mkdirSync(folder, { recursive: true });
      writeAtomically(join(folder, `${digest}.json`), JSON.stringify({ values, seconds, warnings }));
    }
  } catch {
    // They are computed again next time.
  }
  return { values, seconds };
}
