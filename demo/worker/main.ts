// The worker holds the stops and the route. The page asks only for what it shows, which is small however many they are.
import type { Plan } from "../plan.js";
import { draw, type Size } from "./drawing.js";
import { fileOf, linesOf, textOf } from "./listing.js";
import { read } from "./reading.js";
import { Search } from "./search.js";

let latest: Plan;
let search: Search | undefined;

function current(): Search {
  if (!search) throw new Error("there is no route yet");
  return search;
}

const CALLS = {
  async read(plan: Plan) {
    search?.stop();
    [latest, search] = [plan, undefined];
    const { instance, ...reading } = await read(plan);
    if (instance && plan === latest) search = new Search(instance, plan.seconds);
    return { ...reading, canSolve: instance !== undefined };
  },
  select: () => current().select(),
  solve: (prove: boolean) => current().solve(prove),
  progress: () => current().progress(),
  stop: () => search?.stop(),
  draw: (size: Size) => draw(size, "points" in latest.source, search),
  lines: (from: number, count: number) => linesOf(current(), from, count),
  text: () => textOf(current()),
  file: (format: string) => fileOf(current(), format),
};

export type Calls = typeof CALLS;

self.onmessage = async ({ data: { number, name, values } }) => {
  try {
    const result = await Reflect.apply(CALLS[name as keyof Calls], undefined, values);
    self.postMessage({ number, result }, { transfer: result instanceof ImageBitmap ? [result] : [] });
  } catch (error) {
    self.postMessage({ number, error: (error as Error).message });
  }
};
