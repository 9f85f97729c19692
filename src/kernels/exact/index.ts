// The kernels of branch and cut, a module of their own. src/exact/kernels.ts describes what the host can call.
import { Ints, ints } from "../core/arrays";

export { advance } from "./exports/jobs";
export * from "./exports/search";
export { isStepOver, spent } from "./support/work";

export function newInts(length: i32): Ints {
  return ints(length);
}

/** Frees what no global leads to. The collector cannot see the stack, so only the host may call this, between calls. */
export function collectGarbage(): void {
  __collect();
}
