import { accessSync, constants, existsSync, statSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { packagePath } from "../../core/package-path.js";

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Why a program, given by its path or by a name on the PATH, cannot be started, if so. */
export function whyMissing(program: string): string | undefined {
  // Windows has its own rules for extensions and search; a failure to start is reported there instead.
  if (process.platform === "win32") return undefined;
  if (basename(program) !== program) return isExecutable(program) ? undefined : `${program} is no executable file`;
  const found = (process.env.PATH ?? "").split(delimiter).some((folder) => isExecutable(join(folder, program)));
  return found ? undefined : `${program} is not on the PATH`;
}

export const bundledEaxPath = (): string => packagePath("dist/bin/tspfolio-eax.js");

export const whyNoBundledEax = (): string | undefined =>
  existsSync(bundledEaxPath())
    ? undefined
    : "its program is not there, as happens when tspfolio is bundled into another";
