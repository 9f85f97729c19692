import { expect, test } from "vitest";
import { generate } from "../../src/index.js";
import { NODE } from "../../src/running/node-host.js";
import { solveOn } from "../../src/running/solve.js";
import { Pool } from "../../src/running/threads/pool.js";
import { serve } from "../../src/running/threads/serve.js";
import { searchOf } from "../../src/solvers/built-in.js";
import { expectValidResult } from "../support/running.js";

/** A host whose workers are played by this thread, each with the list of the orders that it has had. */
function hostWith(size) {
  const workers = [];
  const pool = new Pool(async (onReply, crash) => {
    const take = serve(searchOf, (reply) => setImmediate(onReply, structuredClone(reply)));
    const orders = [];
    workers.push({ orders, crash });
    const send = (request) => orders.push(request.kind) && setImmediate(take, structuredClone(request));
    return { send, keepAlive() {}, end() {} };
  }, size);
  return { workers, host: { ...NODE, pool: async () => pool } };
}

const starts = ({ orders }) => orders.filter((kind) => kind === "start").length;
const route = generate("uniform-300-1");
const BRIEF = { solver: "hybrid", effort: 0.05 };

test("solves one after another start no worker", async () => {
  const { host, workers } = hostWith(3);
  for (let count = 0; count < 3; count++) await solveOn(host, route, BRIEF);
  expect(workers).toEqual([]);
});

test("solves at once are spread evenly over no more workers than the pool may have", async () => {
  const { host, workers } = hostWith(3);
  const solutions = await Promise.all(
    Array.from({ length: 13 }, () => solveOn(host, route, { ...BRIEF, effort: 0.2 })),
  );
  expect(workers.map(starts)).toEqual([4, 4, 4]);
  expect(new Set(solutions.map(({ length }) => length)).size).toBe(1);
});

test("where no worker can be started, the search runs in the caller's thread", async () => {
  const pool = new Pool(() => Promise.reject(new Error("not allowed")), 2);
  const solution = await solveOn({ ...NODE, pool: async () => pool }, route, { ...BRIEF, threads: 2, worker: true });
  expectValidResult(route, solution);
  expect(solution.solver).toBe("hybrid");
});

test("a worker that dies fails its run, and the next solver gets a new one", async () => {
  const { host, workers } = hostWith(1);
  const warnings = [];
  const onProgress = ({ solver }) => solver === "lkh-alpha" && workers[0].crash(new Error("out of memory"));
  const onWarning = (warning) => warnings.push(warning);
  const { runs } = await solveOn(host, route, { solver: "lkh-alpha", worker: true, onProgress, onWarning });
  expect(warnings).toEqual(["lkh-alpha failed: out of memory; hybrid takes over"]);
  expect([runs[0].end, runs.length, workers.length]).toEqual(["failed", 2, 2]);
});
