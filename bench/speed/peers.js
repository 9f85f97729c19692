// The native peers, started directly and killed at the cutoff.
import { accessSync, constants, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { describeCrash, timeProcess } from "../support/process.js";

const ENDLESS_RUNS = 1_000_000;

/** LKH prints a length after each better trial and each run, or only its statistics if the ascent finds a tour. */
const LKH_LENGTH = /^(?:(?:\*|Run) \d+: Cost|Cost\.min) = (\d+),/gm;

const lkhLength = (output) => Math.min(...Array.from(output.matchAll(LKH_LENGTH), (match) => Number(match[1])));

/** Starts LKH with the next seed until the time is up. LKH goes on to its next run at the optimum, so it is killed there. */
async function runLkh(parameters, program, { file, optimum }, { cutoff, seed, folder }) {
  const result = { seconds: 0, length: Number.POSITIVE_INFINITY };
  for (let restart = 0; result.seconds < cutoff && result.length > optimum; restart++) {
    const settings = { PROBLEM_FILE: file, OPTIMUM: optimum, SEED: seed + restart, ...parameters };
    const lines = Object.entries(settings).map(([key, value]) => `${key} = ${value}\n`);
    writeFileSync(join(folder, "run.par"), lines.join(""));
    const isDone = (output) => lkhLength(output) <= optimum;
    const outcome = await timeProcess([program, "run.par"], { limit: cutoff - result.seconds, cwd: folder, isDone });
    result.seconds += outcome.seconds;
    result.length = Math.min(result.length, lkhLength(outcome.stdout));
    if (outcome.killed) break;
    if (outcome.exitCode !== 0 && result.length > optimum) return { ...result, error: describeCrash(outcome) };
  }
  return result;
}

async function runEax(program, { file, optimum }, { cutoff, seed, folder }) {
  // It reads only `KEY : value`. The copy is made off its clock.
  const text = readFileSync(file, "utf8").replace(/^(NAME|COMMENT)\b.*\n/gm, "");
  const clean = text.replace(/\r/g, "").replace(/^([A-Z_]+) *: */gm, "$1 : ");
  writeFileSync(join(folder, "problem.tsp"), `NAME : problem\n${clean.replace(/\s*(EOF\s*)?$/, "\nEOF\n")}`);
  const args = ["problem.tsp", 100, 30, optimum, Math.ceil(cutoff) + 1, seed].map(String);
  const outcome = await timeProcess([program, ...args], { limit: cutoff, cwd: folder });
  const length = Number(/^bestval = (\d+)/m.exec(outcome.stdout)?.[1] ?? Number.POSITIVE_INFINITY);
  const crashed = !outcome.killed && length > optimum;
  return { seconds: outcome.seconds, length, error: crashed ? describeCrash(outcome) : undefined };
}

export const PEERS = {
  "native-lkh-alpha": {
    counterpart: "lkh-alpha",
    variable: "TSPFOLIO_LKH_BIN",
    run: (...job) => runLkh({ RUNS: ENDLESS_RUNS }, ...job),
  },
  "native-lkh-popmusic": {
    counterpart: "lkh-popmusic",
    variable: "TSPFOLIO_LKH_BIN",
    run: (...job) => runLkh({ CANDIDATE_SET_TYPE: "POPMUSIC", RUNS: 1 }, ...job),
  },
  "native-eax": { counterpart: "eax", variable: "TSPFOLIO_EAX_BIN", run: runEax },
};

export const isPeer = (id) => Object.hasOwn(PEERS, id);

/** The peer's executable, or undefined if its variable is not set. */
export function programOf(id) {
  const program = process.env[PEERS[id].variable];
  if (!program) return undefined;
  accessSync(program, constants.X_OK);
  return resolve(program);
}

/** Times one run of a peer to the instance's optimum. Gives `{seconds, solved, length?, error?}`. */
export async function timePeer(id, instance, { cutoff, seed, scratch }) {
  const folder = mkdtempSync(join(scratch, "peer-"));
  const { seconds, length, error } = await PEERS[id].run(programOf(id), instance, { cutoff, seed, folder });
  rmSync(folder, { recursive: true });
  const solved = length <= instance.optimum && seconds <= cutoff;
  return { seconds, solved, length: Number.isFinite(length) ? length : undefined, error };
}
