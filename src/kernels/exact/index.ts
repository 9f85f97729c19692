// The kernels of branch and cut, a module of their own. src/exact/kernels.ts describes what the host can call.
import { Ints, ints } from "../core/arrays";

export { advance } from "./exports/jobs";
export * from "./exports/search";
export { isStepOver, spent } from "./support/work";

export function newInts(length: i32): Ints {
  return ints(length);
}
