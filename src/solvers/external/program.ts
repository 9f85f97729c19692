import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { execa, type Result } from "execa";
import { onExit } from "signal-exit";
import { after, type Pacing } from "../pacing.js";

/** From SIGTERM to SIGKILL: enough to print a tour, and well inside the half second allowed past the cutoff. */
const GRACE_SECONDS = 0.2;
/** From SIGKILL to giving up on pipes that an escaped descendant holds open. */
const DRAIN_SECONDS = 0.05;
const LONGEST_LINE = 2 ** 24;
const QUOTED_CHARACTERS = 160;
const HAS_PROCESS_GROUPS = process.platform !== "win32";

export interface ProgramOptions {
  signal: AbortSignal;
  pacing: Pacing;
  input?: Uint8Array;
  cwd?: string;
  /** Changes to the environment. */
  env?: Record<string, string | undefined>;
  /** The seconds it may be silent, before its first line and between lines, until it counts as hung. */
  patience?: { first: number; later?: number };
  /** Called with each line of standard output. What it throws ends the program and fails the run. */
  onLine(line: string): void;
}

function readLines(stream: Readable, onLine: (line: string) => void): void {
  let rest = "";
  stream.setEncoding("utf8");
  stream.on("data", (chunk: string) => {
    const lines = chunk.split("\n");
    lines[0] = rest.length < LONGEST_LINE ? rest + lines[0] : rest;
    rest = lines.pop() ?? "";
    for (const line of lines) onLine(line.trim());
  });
  stream.on("end", () => rest && onLine(rest.trim()));
}

function describeFailure({ exitCode, signal, originalMessage }: Result, lastWords: string): string {
  const quote = lastWords && ` (${lastWords.slice(0, QUOTED_CHARACTERS)})`;
  if (signal) return `it crashed with ${signal}${quote}`;
  return exitCode ? `it exited with code ${exitCode}${quote}` : `it could not be started (${originalMessage})`;
}

/**
 * Runs a program, with no shell, until it exits or the signal stops it. It gets a process group of its own, so that
 * its descendants end with it and a Ctrl-C reaches it only through us. Rejects if it crashes or hangs.
 */
export async function runProgram([file, ...args]: string[], options: ProgramOptions): Promise<void> {
  const { signal, pacing, input, cwd, env, patience, onLine } = options;
  if (signal.aborted) return;
  const child = execa(file, args, {
    ...(input ? { input } : { stdin: "ignore" }),
    cwd,
    env,
    buffer: false,
    reject: false,
    detached: HAS_PROCESS_GROUPS,
  });
  const send = (name: NodeJS.Signals) => {
    try {
      if (child.pid) process.kill(HAS_PROCESS_GROUPS ? -child.pid : child.pid, name);
    } catch {
      // The group has already ended.
    }
  };
  // Windows cannot suspend a program, which there runs on beside its rivals.
  const pause = () => HAS_PROCESS_GROUPS && send("SIGSTOP");
  const resume = () => HAS_PROCESS_GROUPS && send("SIGCONT");
  const unwatch = pacing.watch({ pause, resume });
  if (pacing.isPaused) pause();
  let failure: unknown;
  let callOffWatchdog = () => {};
  let callOffEnding: (() => void) | undefined;
  const endSoon = () => {
    callOffWatchdog();
    callOffEnding ??= after(GRACE_SECONDS, () => {
      send("SIGKILL");
      callOffEnding = after(DRAIN_SECONDS, () => [child.stdout, child.stderr].map((stream) => stream.destroy()));
    });
  };
  const stop = () => {
    send("SIGTERM");
    resume();
    endSoon();
  };
  const fail = (error: unknown) => {
    failure ??= error;
    stop();
  };
  const expectOutput = (seconds: number | undefined) => {
    callOffWatchdog();
    if (seconds === undefined || callOffEnding) return;
    callOffWatchdog = pacing.after(seconds, () => fail(new Error(`it hangs (no output for ${seconds.toFixed(1)} s)`)));
  };

  const last = { output: "", error: "" };
  expectOutput(patience?.first);
  readLines(child.stdout, (line) => {
    expectOutput(patience?.later);
    last.output = line || last.output;
    try {
      onLine(line);
    } catch (error) {
      fail(error);
    }
  });
  readLines(child.stderr, (line) => {
    last.error = line || last.error;
  });
  child.once("exit", endSoon);
  signal.addEventListener("abort", stop);
  const forget = onExit(() => send("SIGKILL"));

  const result = await child;
  send("SIGKILL");
  forget();
  unwatch();
  signal.removeEventListener("abort", stop);
  callOffWatchdog();
  callOffEnding?.();
  if (failure) throw failure;
  if (!signal.aborted && result.exitCode !== 0) throw new Error(describeFailure(result, last.error || last.output));
}

/** Gives `work` a new folder, and removes it afterwards or when the process ends. */
export async function inTemporaryFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "tspfolio-"));
  const remove = () => rmSync(folder, { recursive: true, force: true, maxRetries: 2 });
  const forget = onExit(remove, { alwaysLast: true });
  try {
    return await work(folder);
  } finally {
    forget();
    remove();
  }
}
