import { setTimeout } from "node:timers/promises";
import { execa } from "execa";
import { InputError, messageOf } from "../../core/errors.js";

/** The controller may be busy or restarting. These are the seconds before each further try. */
export const PAUSES = [1, 2, 4, 8, 16, 32];

export const isTimeOut = (error: unknown): boolean =>
  /timed out|unable to contact|temporarily (unable|unavailable)|zero bytes were|connection (failure|refused|reset)|standby mode/i.test(
    messageOf(error),
  );

export const isOverLimit = (error: unknown): boolean => /MaxSubmit|GrpSubmit|job submit limit/i.test(messageOf(error));

export const pause = (seconds: number, signal?: AbortSignal): Promise<void> =>
  setTimeout(1000 * seconds, undefined, { signal }).catch(() => {});

/** Runs one of Slurm's commands. The user's own filters for squeue would hide our jobs, so they are left out. */
export async function ask(program: string, args: string[]): Promise<string> {
  const filters = Object.keys(process.env).filter((name) => name.startsWith("SQUEUE_"));
  const env = Object.fromEntries(filters.map((name) => [name, undefined]));
  const { stdout, stderr, failed, code, shortMessage } = await execa(program, args, {
    reject: false,
    env,
    stdin: "ignore",
  });
  if (code === "ENOENT") throw new InputError(`--slurm needs ${program}, which is not on the PATH`);
  if (failed) throw new Error(`${program} failed: ${stderr || shortMessage}`);
  return stdout;
}

/** For a question, which does no harm if it is asked twice. */
export async function askPatiently(program: string, args: string[], signal?: AbortSignal): Promise<string> {
  for (let tries = 0; ; tries++) {
    try {
      return await ask(program, args);
    } catch (error) {
      if (!isTimeOut(error) || tries === PAUSES.length || signal?.aborted) throw error;
      await pause(PAUSES[tries], signal);
    }
  }
}
