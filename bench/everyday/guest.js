// What the library does to the program that it is a guest in.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { fromPoints, generate, solve } from "../../dist/index.js";
import { markdownTable, timed } from "../support/script.js";
import { ROUTES } from "./subjects.js";

const AT_ONCE = { solves: 50, stops: 100, cutoff: 2 };
const SOLVES = [1000, 2000, 5000, 10_000];

/** Gives a function that ends the watch, and gives the most seconds for which a timer was held up. */
function watchEventLoop() {
  let [last, longest] = [performance.now(), 0];
  const tick = () => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  };
  const timer = setInterval(tick, 1);
  return () => {
    tick();
    clearInterval(timer);
    return longest / 1000;
  };
}

export async function atOnce() {
  const { solves, stops, cutoff } = AT_ONCE;
  const rows = [];
  for (const [kind, draw] of Object.entries(ROUTES)) {
    const instances = await Promise.all(Array.from({ length: solves }, (_, number) => draw(stops, number)));
    for (const converge of [true, false]) {
      const endWatch = watchEventLoop();
      const { result, seconds } = await timed(() =>
        Promise.all(instances.map((instance) => solve(instance, { cutoff, converge }))),
      );
      const stall = endWatch();
      let excess = 0;
      for (const [at, instance] of instances.entries()) {
        excess = Math.max(excess, result[at].length / (await solve(instance, { cutoff })).length - 1);
      }
      const figures = [`${seconds.toFixed(2)} s`, `${(100 * excess).toFixed(2)}%`, `${(1000 * stall).toFixed(0)} ms`];
      rows.push([converge ? kind : `${kind}, converge: false`, ...figures]);
    }
  }
  const title = `${solves} solves of ${stops} stops at once, cutoff ${cutoff} s`;
  return markdownTable([title, "the last ends after", "most above its length alone", "longest stall"], rows);
}

/** The same places, off the grid, so that the distances are exact. */
const unrounded = ({ geometry: { x, y } }, metric) =>
  fromPoints(
    Array.from(x, (_, city) => [x[city] / 12_345, y[city] / 12_345]),
    { metric },
  );

export async function largeAtOnce() {
  const huge = () => generate("uniform-500000-1");
  const cases = {
    "20 of 30,000 cities": [2, () => Array.from({ length: 20 }, (_, at) => generate(`uniform-30000-${at + 1}`))],
    "one of 500,000 cities": [10, () => [huge()]],
    "the same with exact distances": [10, () => [unrounded(huge(), "euclidean")]],
    "the same on the Earth": [10, () => [unrounded(huge(), "great-circle")]],
  };
  const rows = [];
  for (const [name, [cutoff, draw]] of Object.entries(cases)) {
    const instances = draw();
    const endWatch = watchEventLoop();
    const { seconds } = await timed(() => Promise.all(instances.map((instance) => solve(instance, { cutoff }))));
    rows.push([name, `${cutoff} s`, `${seconds.toFixed(2)} s`, `${(1000 * endWatch()).toFixed(0)} ms`]);
  }
  return markdownTable(["solves at once", "cutoff", "the last ends after", "longest stall"], rows);
}

export async function memory() {
  setFlagsFromString("--expose-gc");
  const collectGarbage = runInNewContext("gc");
  const draws = Object.values(ROUTES);
  const instances = await Promise.all(
    Array.from({ length: 100 }, (_, number) => draws[number % draws.length](10 + (number % 51), number)),
  );
  const rows = [];
  for (let done = 1; done <= SOLVES.at(-1); done++) {
    await solve(instances[done % instances.length], { seed: done });
    if (!SOLVES.includes(done)) continue;
    collectGarbage();
    const { rss, heapUsed, external } = process.memoryUsage();
    rows.push([done, ...[rss, heapUsed, external].map((bytes) => (bytes / 1e6).toFixed(1))]);
  }
  return markdownTable(["solves of 10 to 60 stops", "resident, MB", "heap, MB", "outside the heap, MB"], rows);
}
