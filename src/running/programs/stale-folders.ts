// A process that is killed outright cannot remove its temporary folders. Their names say whose they are, so the next can.
import { lstatSync, readdirSync, rmSync } from "node:fs";
import { hostname, tmpdir } from "node:os";
import { join } from "node:path";
import { isAlive } from "../../core/process-status.js";

/** A process id means something only on its own machine, and several may share a folder. */
const machinePrefix = () => `tspfolio-${hostname().replace(/\W/g, "_")}-`;

export const ownPrefix = (): string => `${machinePrefix()}${process.pid}-`;

/** Removes this user's temporary folders whose processes have ended. */
export function removeStaleFolders(): void {
  const pattern = new RegExp(`^${machinePrefix()}(\\d+)-\\w{6}$`);
  try {
    for (const name of readdirSync(tmpdir())) {
      const pid = pattern.exec(name)?.[1];
      if (pid === undefined || isAlive(Number(pid))) continue;
      const folder = join(tmpdir(), name);
      if (lstatSync(folder).uid === (process.getuid?.() ?? 0)) rmSync(folder, { recursive: true, force: true });
    }
  } catch {
    // Another run is clearing up too, or the folder cannot be listed. Neither is a reason to fail.
  }
}
