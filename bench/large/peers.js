// The native peers on a large instance. Each is killed at the cutoff, and is credited with every length that it has printed.
import { mkdtempSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { timeProcess } from "../support/process.js";

const ENDLESS = 2 ** 30;

export const PEERS = {
  linkern: {
    variable: "TSPFOLIO_LINKERN_BIN",
    lengths: /Steps +Best: (\d+) /g,
    args: (file, seed) => ["-s", seed, "-R", ENDLESS, file],
  },
  "native-lkh": {
    variable: "TSPFOLIO_LKH_BIN",
    /** Beyond this it has no tour within minutes. */
    mostCities: 200_000,
    lengths: /^\* \d+: Cost = (\d+),/gm,
    args(file, seed, folder) {
      const lines = [
        `PROBLEM_FILE = ${file}`,
        `SEED = ${seed}`,
        "CANDIDATE_SET_TYPE = POPMUSIC",
        "INITIAL_PERIOD = 100",
      ];
      writeFileSync(join(folder, "run.par"), `${lines.join("\n")}\n`);
      return ["run.par"];
    },
  },
};

/** Pairs of seconds and length: the last before each of many times, which lie a few percent apart and at whole seconds. */
export async function tracePeer(id, file, { seed, cutoff, scratch }) {
  const { variable, lengths, args } = PEERS[id];
  const folder = mkdtempSync(join(scratch, "peer-"));
  const command = [resolve(process.env[variable]), ...args(file, seed, folder).map(String)];
  const trace = new Map();
  const started = performance.now();
  let least = Number.POSITIVE_INFINITY;
  const isDone = (output) => {
    const seconds = Math.round(performance.now() - started) / 1000;
    for (const [, length] of output.matchAll(lengths)) least = Math.min(least, Number(length));
    if (Number.isFinite(least))
      trace.set(`${Math.ceil(seconds)} ${Math.floor(10 * Math.log(seconds))}`, [seconds, least]);
    return false;
  };
  await timeProcess(command, { limit: cutoff, cwd: folder, isDone });
  return [...trace.values()];
}
