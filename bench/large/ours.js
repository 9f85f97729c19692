// Plain `tspfolio solve` on a large instance, with its tour written to a file.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { argumentsOf } from "../support/command.js";
import { describeCrash, timeProcess } from "../support/process.js";

/** From Linux's /proc. */
function peakMegabytes(pid) {
  try {
    return (Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]) * 1024) / 1e6;
  } catch {
    return 0;
  }
}

let runs = 0;

/** Gives the whole process's `seconds` and peak `megabytes`, the `length`, and whether any `target` was `reached`. */
export async function runOurs(build, file, flags, scratch) {
  let megabytes = 0;
  let poll;
  const onStart = (pid) => {
    poll = setInterval(() => {
      megabytes = Math.max(megabytes, Math.round(peakMegabytes(pid)));
    }, 20);
  };
  const command = [...build.command, "solve", file, ...argumentsOf(flags), "--tour", join(scratch, `${runs++}.tour`)];
  const outcome = await timeProcess(command, { limit: flags.cutoff + 30, onStart });
  clearInterval(poll);
  if (outcome.exitCode !== 0) throw new Error(`${file}: ${describeCrash(outcome)}`);
  const length = Number(/^length +(\S+)/m.exec(outcome.stdout)[1]);
  return {
    seconds: Number(outcome.seconds.toFixed(2)),
    megabytes,
    length,
    reached: /^status +target/m.test(outcome.stdout),
  };
}
