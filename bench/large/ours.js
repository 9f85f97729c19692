// Plain `tspfolio solve` on a large instance, with its tour written to a file.
import { join } from "node:path";
import { argumentsOf } from "../support/command.js";
import { describeCrash, withPeakMemory } from "../support/process.js";

let runs = 0;

/** Gives the whole process's `seconds` and peak `megabytes`, the `length`, and whether any `target` was `reached`. */
export async function runOurs(build, file, flags, scratch) {
  const command = [...build.command, "solve", file, ...argumentsOf(flags), "--tour", join(scratch, `${runs++}.tour`)];
  const outcome = await withPeakMemory(command, { limit: flags.cutoff + 30 });
  if (outcome.exitCode !== 0) throw new Error(`${file}: ${describeCrash(outcome)}`);
  const length = Number(/^length +(\S+)/m.exec(outcome.stdout)[1]);
  return {
    seconds: Number(outcome.seconds.toFixed(2)),
    megabytes: outcome.megabytes,
    length,
    reached: /^status +target/m.test(outcome.stdout),
  };
}
