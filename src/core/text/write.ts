import { accessSync, constants, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileError, InputError } from "../errors.js";

const scratchBeside = (path: string) => join(dirname(path), `.tspfolio-${Math.random().toString(36).slice(2)}.tmp`);

/** Calls `write` with the file behind any link, or `stream` for a device or pipe, which cannot be replaced. */
function withTarget(path: string, write: (target: string, scratch: string, mode?: number) => void, stream: () => void) {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (path === "") throw new InputError("an output path is empty");
    if (stats?.isDirectory() || /[/\\]$/.test(path)) throw Object.assign(new Error(), { code: "EISDIR" });
    if (stats) accessSync(path, constants.W_OK);
    if (stats && !stats.isFile()) return stream();
    const target = stats ? realpathSync(path) : path;
    const scratch = scratchBeside(target);
    try {
      write(target, scratch, stats?.mode);
    } finally {
      rmSync(scratch, { force: true });
    }
  } catch (error) {
    throw fileError(error, "write", path);
  }
}

/** A reader sees the old file or the whole new one, whenever the writer is ended. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  const replace = (target: string, scratch: string, mode?: number) => {
    writeFileSync(scratch, content, { mode });
    renameSync(scratch, target);
  };
  withTarget(path, replace, () => writeFileSync(path, content));
}

/** Throws now what writing would throw later, and leaves nothing behind. */
function checkWritable(path: string): void {
  const probe = (_: string, scratch: string) => writeFileSync(scratch, "");
  withTarget(path, probe, () => {});
}

function identity(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats) return stats.isFile() ? `${stats.dev} ${stats.ino}` : "";
    return join(realpathSync(dirname(path)), path.replace(/^.*[/\\]/, ""));
  } catch {
    return "";
  }
}

/** Checks that each output can be written, and that none would replace an input or another output. */
export function checkOutputs(outputs: (string | undefined)[], inputs: (string | undefined)[] = []): void {
  const taken = new Set(inputs.filter((path) => path !== undefined).map(identity));
  for (const file of outputs.filter((path) => path !== undefined)) {
    checkWritable(file);
    const own = identity(file);
    if (own && taken.has(own)) throw new InputError("cannot write: it is also an input or another output", { file });
    taken.add(own);
  }
}

export function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw fileError(error, "write", path);
  }
}
