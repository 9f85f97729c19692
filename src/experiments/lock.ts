import { existsSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { fileError, InputError } from "../core/errors.js";

const HEARTBEAT_MILLISECONDS = 5000;
/** A holder on another host cannot be asked, so it counts as gone when its heartbeat is this old. */
const SILENCE_MILLISECONDS = 60_000;

function isAlive(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A killed process that nothing has reaped still takes signals.
    return !(existsSync("/proc/self/stat") && /\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8")));
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

function livingHolder(file: string): string | undefined {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats || Date.now() - stats.mtimeMs > SILENCE_MILLISECONDS) return undefined;
  const [pid, host] = readFileSync(file, "utf8").trim().split(" ");
  return host && (host !== hostname() || isAlive(Number(pid))) ? `process ${pid} on ${host}` : undefined;
}

function acquire(folder: string, file: string): void {
  for (let attempt = 0; ; attempt++) {
    try {
      writeFileSync(file, `${process.pid} ${hostname()}\n`, { flag: "wx" });
      return;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST" || attempt > 1) throw fileError(error, "write", folder);
    }
    const holder = livingHolder(file);
    if (holder)
      throw new InputError(`the folder is in use by ${holder}; wait for it, or choose another --out`, { file: folder });
    rmSync(file, { force: true });
  }
}

/** Runs `work` as the only user of a folder. A lock that a killed process has left is taken over. */
export async function holdingFolder<T>(folder: string, work: () => Promise<T>): Promise<T> {
  const file = join(folder, "lock");
  acquire(folder, file);
  const beat = () => existsSync(file) && utimesSync(file, new Date(), new Date());
  const heartbeat = setInterval(beat, HEARTBEAT_MILLISECONDS).unref();
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    rmSync(file, { force: true });
  }
}
