import { InputError } from "../core/errors.js";
import { isEmbedded } from "../models/shipped.js";
import type { Host } from "./host.js";

const NO_PROCESS = "it is a program, and a browser cannot start one";

const noFile = (file: string) =>
  Promise.reject(new InputError("a browser has no files; give the object itself", { file }));

export const BROWSER: Host = {
  readPortfolio: noFile,
  readModel: async (name) =>
    isEmbedded(name) ? (await import("../models/shipped-model.js")).shippedModel(name) : noFile(name),
  program: ({ type }) => ({
    description: `An outside program of the type ${type}`,
    capacity: () => 0,
    whyUnavailable: () => NO_PROCESS,
    start: () => Promise.reject(new Error(NO_PROCESS)),
  }),
  pool: async () => (await import("./threads/browser-pool.js")).POOL,
};
