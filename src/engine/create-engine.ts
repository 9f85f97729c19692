import type { Problem } from "../instances/problem.js";
import { BINARY } from "./binary.js";
import { encodeProblem } from "./encode-problem.js";
import type { Engine } from "./engine.js";
import { type Argument, type Kernels, Memory } from "./memory.js";

// Node's typings leave WebAssembly to those of the browser.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Kernels };
};

type Method = Exclude<keyof Engine, "problem">;
type GivesObject = { [Name in Method]: ReturnType<Engine[Name]> extends object ? Name : never }[Method];

/** How to read each result that is an address. */
const READERS: Record<GivesObject, "ints" | "floats" | "graph" | "tree"> = {
  spaceFillingTour: "ints",
  greedyTour: "ints",
  randomTour: "ints",
  neighbourWalk: "ints",
  exactTour: "ints",
  partitionCrossover: "ints",
  absorb: "ints",
  currentTour: "ints",
  bestOfRun: "ints",
  fittestTour: "ints",
  quickTour: "ints",
  ascentPenalties: "floats",
  nearestNeighbours: "graph",
  surroundings: "graph",
  connect: "graph",
  pooledEdges: "graph",
  rankByFrequency: "graph",
  alphaNearest: "graph",
  spanningTree: "tree",
};

const IMPORTS = {
  env: {
    abort(_message: number, _file: number, line: number) {
      throw new Error(`a kernel has run out of memory or failed a check (line ${line})`);
    },
  },
};

let compiled: object | undefined;

function bind(name: string, kernels: Kernels, memory: Memory) {
  const kernel = kernels[name];
  const reader = READERS[name as GivesObject];
  return (...values: Argument[]) => {
    const result = kernel(...values.map((value) => memory.write(value)));
    const value = reader ? memory[reader](result) : result;
    kernels.collectGarbage();
    return value;
  };
}

/** An engine with a memory of its own, which goes when the engine does. Any number can live in one thread. */
export function createEngine(problem: Problem, seed = 1): Engine {
  compiled ??= new WebAssembly.Module(Buffer.from(BINARY, "base64"));
  const kernels = new WebAssembly.Instance(compiled, IMPORTS).exports;
  const memory = new Memory(kernels);
  const bound = Object.fromEntries(Object.keys(kernels).map((name) => [name, bind(name, kernels, memory)]));
  for (const [at, value] of ((globalThis as any).KNOBS ?? [0.5, 1, 0.5, 10, 2]).entries()) kernels.setKnob(at, value);
  bound.setProblem(...encodeProblem(problem));
  bound.reseed(seed);
  return { ...bound, problem, advance: () => kernels.advance() !== 0 } as unknown as Engine;
}
