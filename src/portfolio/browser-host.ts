import { InputError } from "../core/errors.js";
import { searchOf } from "../solvers/built-in.js";
import type { Host } from "./host.js";
import { runInSlices } from "./running/in-slices.js";

const NO_PROCESS = "it is a program, and a browser cannot start one";

const noFile = (file: string) =>
  Promise.reject(new InputError("a browser has no files; give the object itself", { file }));

export const BROWSER: Host = {
  readPortfolio: noFile,
  readModel: noFile,
  outsider: ({ type }) => ({
    description: `An outside program of the type ${type}`,
    capacity: () => 0,
    whyUnavailable: () => NO_PROCESS,
    run: () => Promise.reject(new Error(NO_PROCESS)),
  }),
  runSearch: (definition, job, supervisor) => runInSlices(searchOf(definition), job, supervisor),
  threadsFor: async () => 1,
};
