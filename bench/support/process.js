// Whole-process wall time.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";

/** The first variable would put the native program in the place of our EAX. The second can treble Node's start. */
export const TIMING_ENV = { ...process.env, TSPFOLIO_EAX_BIN: undefined, NODE_EXTRA_CA_CERTS: undefined };

const running = new Set();

function killGroup(pid) {
  try {
    process.kill(-pid, "SIGKILL");
  } catch {
    // The group has already ended.
  }
}

process.on("exit", () => running.forEach(killGroup));

/**
 * Runs a command until it exits, prints something that `isDone` accepts, or is killed after `limit` seconds.
 * Gives `{seconds, stdout, stderr, exitCode, killed}`.
 */
export function timeProcess([file, ...args], { limit, isDone, onStart, ...options }) {
  return new Promise((resolve, reject) => {
    const started = performance.now();
    const child = spawn(file, args, { ...options, env: TIMING_ENV, detached: true, stdio: ["ignore", "pipe", "pipe"] });
    child.on("error", (error) => reject(new Error(`cannot start ${file}: ${error.message}`)));
    if (!child.pid) return;
    running.add(child.pid);
    onStart?.(child.pid);
    const outcome = { seconds: undefined, stdout: "", stderr: "", killed: false };
    const stop = () => {
      outcome.seconds ??= (performance.now() - started) / 1000;
      killGroup(child.pid);
    };
    const timer = setTimeout(() => {
      outcome.killed = true;
      stop();
    }, 1000 * limit);
    child.stdout.setEncoding("utf8").on("data", (chunk) => {
      const unfinishedLine = outcome.stdout.slice(outcome.stdout.lastIndexOf("\n") + 1);
      outcome.stdout += chunk;
      if (isDone?.(unfinishedLine + chunk)) stop();
    });
    child.stderr.setEncoding("utf8").on("data", (chunk) => {
      outcome.stderr += chunk;
    });
    child.on("exit", stop);
    child.on("close", (exitCode) => {
      clearTimeout(timer);
      running.delete(child.pid);
      resolve({ ...outcome, exitCode });
    });
  });
}

/** From Linux's /proc. */
function peakMegabytes(pid) {
  try {
    return (Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]) * 1024) / 1e6;
  } catch {
    return 0;
  }
}

/** The same as `timeProcess`, with the process's peak `megabytes`. */
export async function withPeakMemory(command, options) {
  let megabytes = 0;
  let poll;
  const onStart = (pid) => {
    poll = setInterval(() => {
      megabytes = Math.max(megabytes, Math.round(peakMegabytes(pid)));
    }, 20);
  };
  const outcome = await timeProcess(command, { ...options, onStart }).finally(() => clearInterval(poll));
  return { ...outcome, megabytes };
}

export function describeCrash({ exitCode, stdout, stderr }) {
  const lastLine = (stderr.trim() || stdout.trim()).split("\n").at(-1).slice(0, 200);
  return `${exitCode === null ? "killed" : `exit ${exitCode}`}: ${lastLine}`;
}

/** Starts the items in order, each once the cores that it needs are free. */
export async function inParallel(items, cores, work, coresOf = () => 1) {
  const active = new Set();
  let busy = 0;
  for (const item of items) {
    while (active.size > 0 && busy + coresOf(item) > cores) await Promise.race(active);
    busy += coresOf(item);
    const job = work(item).then(() => {
      busy -= coresOf(item);
      active.delete(job);
    });
    active.add(job);
  }
  await Promise.all(active);
}
