import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onExit } from "signal-exit";
import { ownPrefix, removeStaleFolders } from "./stale-folders.js";

/** Gives `work` a new folder, and removes it afterwards or when the process ends. */
export async function inTemporaryFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  removeStaleFolders();
  const folder = mkdtempSync(join(tmpdir(), ownPrefix()));
  const remove = () => rmSync(folder, { recursive: true, force: true, maxRetries: 2 });
  const forget = onExit(remove, { alwaysLast: true });
  try {
    return await work(folder);
  } finally {
    forget();
    remove();
  }
}
