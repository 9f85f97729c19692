import type { Readable } from "node:stream";
import { execa } from "execa";
import { onExit } from "signal-exit";
import { describeFailure, isErrorLine } from "../../core/child-failure.js";
import { after } from "../../core/stopping.js";
import type { Pacing } from "./pacing.js";

/** From SIGTERM to SIGKILL: enough to print a tour, and well inside the half second allowed past the cutoff. */
const GRACE_SECONDS = 0.2;
/** From SIGKILL to giving up on pipes that an escaped descendant holds open. */
const DRAIN_SECONDS = 0.05;
const USUAL_LONGEST_LINE = 2 ** 16;
const HAS_PROCESS_GROUPS = process.platform !== "win32";

export interface ProgramOptions {
  signal: AbortSignal;
  pacing: Pacing;
  cwd?: string;
  /** The rest of a longer line is dropped, so that a flood of output costs neither time nor memory. */
  longestLine?: number;
  /** The seconds that it may take to its first line, until it counts as hung. */
  patience?: number;
  /** Called with each line of standard output. What it throws ends the program and fails the run. */
  onLine?(line: string): void;
  /** The same for standard error. */
  onErrorLine?(line: string): void;
}

function readLines(stream: Readable, longest: number, onLine: (line: string) => void): void {
  let rest = "";
  stream.setEncoding("utf8");
  stream.on("data", (chunk: string) => {
    const lines = chunk.split("\n");
    lines[0] = rest.length < longest ? rest + lines[0] : rest;
    rest = lines.pop() ?? "";
    for (const line of lines) onLine(line.trim());
    // A full pipe is read many times over before timers get their turn.
    stream.pause();
    setImmediate(() => stream.resume());
  });
  stream.on("end", () => rest && onLine(rest.trim()));
}

/**
 * Runs a program, with no shell, until it exits or the signal stops it. It gets a process group of its own, so that
 * its descendants end with it and a Ctrl-C reaches it only through us. Rejects if it crashes or hangs.
 */
export async function runProgram([file, ...args]: string[], options: ProgramOptions): Promise<void> {
  const { signal, pacing, cwd, longestLine = USUAL_LONGEST_LINE, patience, onLine, onErrorLine } = options;
  if (signal.aborted) return;
  const child = execa(file, args, {
    stdin: "ignore",
    cwd,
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
  if (patience !== undefined) {
    callOffWatchdog = pacing.after(patience, () =>
      fail(new Error(`it hangs (no output for ${patience.toFixed(1)} s)`)),
    );
  }

  const last = { output: "", error: "" };
  const pass = (line: string, listener?: (line: string) => void) => {
    try {
      listener?.(line);
    } catch (error) {
      fail(error);
    }
  };
  readLines(child.stdout, longestLine, (line) => {
    callOffWatchdog();
    last.output = line || last.output;
    pass(line, onLine);
  });
  readLines(child.stderr, USUAL_LONGEST_LINE, (line) => {
    if (line && (isErrorLine(line) || !isErrorLine(last.error))) last.error = line;
    pass(line, onErrorLine);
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
