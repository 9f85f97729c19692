import { renameSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { fileError, InputError } from "../core/errors.js";
import { isAlive, readIfThere, statusOf } from "../core/process-status.js";

const HEARTBEAT_MILLISECONDS = 5000;
/** A holder on another host cannot be asked, so it counts as gone when its heartbeat is this old. */
const SILENCE_MILLISECONDS = 60_000;
/** A lock is empty only between its creation and its first write. */
const EMPTY_MILLISECONDS = 2000;

function livingHolder(file: string, content: string): string | undefined {
  const age = Date.now() - (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0);
  const [pid, host, started] = content.trim().split(" ");
  if (!host) return age < EMPTY_MILLISECONDS ? "a process that is just starting" : undefined;
  const lives = host === hostname() ? isAlive(Number(pid), started) : age < SILENCE_MILLISECONDS;
  return lives ? `process ${pid} on ${host}` : undefined;
}

function create(folder: string, file: string, own: string): boolean {
  try {
    writeFileSync(file, own, { flag: "wx" });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return false;
    throw fileError(error, "write", folder);
  }
}

/** The right to replace a stale lock is itself a lock, so that of two processes only one takes it over. */
function acquire(folder: string, file: string, own: string): void {
  for (let attempt = 0; !create(folder, file, own); attempt++) {
    const content = readIfThere(file);
    if (content === undefined && attempt < 100) continue;
    const holder = content === undefined ? "a lock that cannot be read" : livingHolder(file, content);
    if (holder)
      throw new InputError(`the folder is in use by ${holder}; wait for it, or choose another --out`, { file: folder });
    const claim = `${file}.claim`;
    acquire(folder, claim, own);
    if (readIfThere(file) === content && !livingHolder(file, content ?? "")) {
      renameSync(claim, file);
      return;
    }
    rmSync(claim, { force: true });
  }
}

/**
 * Runs `work` as the only user of a folder. A lock that a killed process has left is taken over. The signal that `work`
 * gets also fires if the lock is lost, as when another host has taken this process for dead.
 */
export async function holdingFolder<T>(
  folder: string,
  outer: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const file = join(folder, "lock");
  const own = `${[process.pid, hostname(), statusOf(process.pid).started ?? ""].join(" ").trim()}\n`;
  acquire(folder, file, own);
  const lost = new AbortController();
  const beat = () => {
    if (readIfThere(file) === own) utimesSync(file, new Date(), new Date());
    else
      lost.abort(
        new InputError("another process has taken over the folder, so this one has stopped", { file: folder }),
      );
  };
  const heartbeat = setInterval(beat, HEARTBEAT_MILLISECONDS).unref();
  try {
    const result = await work(outer ? AbortSignal.any([outer, lost.signal]) : lost.signal);
    lost.signal.throwIfAborted();
    return result;
  } finally {
    clearInterval(heartbeat);
    if (readIfThere(file) === own) rmSync(file, { force: true });
  }
}
