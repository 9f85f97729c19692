// What the host can call. kernels.ts and calculator.ts in src/engine list each function.
export { collectGarbage } from "./core/arrays";
export * from "./exports/arguments";
export * from "./exports/candidates";
export * from "./exports/features";
export * from "./exports/population";
export * from "./exports/search";
export { advance, effort, reseed, setProblem, spent } from "./exports/state";
export * from "./exports/tours";
export * from "./features/components";
export * from "./features/hull";
export * from "./features/layout";
export * from "./features/statistics";
export { planTurns } from "./schedule/planner";
