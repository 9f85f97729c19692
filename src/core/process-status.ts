import { readFileSync } from "node:fs";

export function readIfThere(file: string): string | undefined {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return undefined;
  }
}

/** A process's state and start time, where Linux tells them. */
export function statusOf(pid: number): { state?: string; started?: string } {
  const fields = readIfThere(`/proc/${pid}/stat`)
    ?.replace(/^.*\) /s, "")
    .split(" ");
  return { state: fields?.[0], started: fields?.[19] };
}

/** A suspended process is alive, however long it is silent. A killed one that nothing has reaped still takes signals. */
export function isAlive(pid: number, started?: string): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EPERM") return false;
  }
  const now = statusOf(pid);
  return now.state !== "Z" && (!started || !now.started || now.started === started);
}
