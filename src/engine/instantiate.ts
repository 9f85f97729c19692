import { BINARY } from "./binary.js";
import { type Argument, type Kernels, Memory } from "./memory.js";

// Node's typings leave WebAssembly to those of the browser.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
};

type GivesObject<Api> = {
  [Name in keyof Api]: Api[Name] extends (...values: never[]) => object ? Name : never;
}[keyof Api];

/** How to read each result that is an address. */
export type Readers<Api> = Record<GivesObject<Api>, "ints" | "floats" | "graph" | "tree">;

const IMPORTS = {
  env: {
    abort(_message: number, _file: number, line: number) {
      throw new Error(`a kernel has run out of memory or failed a check (line ${line})`);
    },
  },
};

function decode(base64: string): Uint8Array {
  if (typeof Buffer !== "undefined") return Buffer.from(base64, "base64");
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}

const NO_ADDRESSES =
  "there is no room for a WebAssembly memory; under a limit such as ulimit -v, start Node (20.15 or later) with --disable-wasm-trap-handler";

/** Gives a function that makes an instance of a module, each with a memory of its own. The first call compiles it. */
export function instancesOf<Exports>(base64: string): () => Exports {
  let compiled: object | undefined;
  return () => {
    compiled ??= new WebAssembly.Module(decode(base64));
    try {
      return new WebAssembly.Instance(compiled, IMPORTS).exports as Exports;
    } catch (error) {
      throw error instanceof RangeError ? new Error(NO_ADDRESSES, { cause: error }) : error;
    }
  };
}

const newInstance = instancesOf<Kernels>(BINARY);

/** The kernels with a memory of their own, as functions that copy their arguments in and their results out. */
export function instantiate<Api>(readers: Readers<Api>): Api {
  const kernels = newInstance();
  const memory = new Memory(kernels);
  const bind = (name: string) => {
    const kernel = kernels[name];
    const reader = readers[name as GivesObject<Api>];
    return (...values: Argument[]) => {
      const result = kernel(...values.map((value) => memory.write(value)));
      const value = reader ? memory[reader](result) : result;
      kernels.collectGarbage();
      return value;
    };
  };
  return Object.fromEntries(Object.keys(kernels).map((name) => [name, bind(name)])) as Api;
}
