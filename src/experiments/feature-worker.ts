import { parentPort, workerData } from "node:worker_threads";
import { InputError } from "../core/errors.js";
import type { Features } from "../features/compute.js";
import { readInstance } from "../instances/formats/instance-file.js";
import type { ReadOptions } from "../instances/formats/options.js";

export interface FeatureRequest {
  file: string;
  groups?: readonly string[];
  read: Omit<ReadOptions, "onWarning">;
}

export type FeatureReply = { features: Features } | { warning: string } | { refusal: string };

const reply = (message: FeatureReply) => parentPort?.postMessage(message);
const { file, groups, read }: FeatureRequest = workerData;

// The thread lives until it is ended from outside.
parentPort?.on("message", () => {});

try {
  const instance = await readInstance(file, { ...read, onWarning: (warning) => reply({ warning }) });
  const { computeFeatures } = await import("../features/compute.js");
  reply({ features: computeFeatures(instance, { groups }) });
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  reply({ refusal: error.message });
}
