// What the host can call. src/engine/engine.ts describes each function.
export { collectGarbage } from "./core/arrays";
export { setKnob } from "./core/knob";
export * from "./exports/arguments";
export * from "./exports/candidates";
export * from "./exports/features";
export * from "./exports/population";
export * from "./exports/search";
export { advance, effort, reseed, setProblem } from "./exports/state";
export * from "./exports/tours";
