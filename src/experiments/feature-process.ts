// Measures one instance. The request is the argument, and the reply goes to standard output, both as JSON.
import { InputError } from "../core/errors.js";
import { computeFeatures, type Features } from "../features/compute.js";
import { readInstance } from "../formats/instance-file.js";
import type { ReadOptions } from "../formats/options.js";

export interface FeatureRequest {
  file: string;
  groups?: readonly string[];
  read: Omit<ReadOptions, "onWarning">;
}

export type FeatureReply = { warnings: string[] } & ({ features: Features } | { refusal: string });

async function answer({ file, groups, read }: FeatureRequest): Promise<FeatureReply> {
  const warnings: string[] = [];
  try {
    const instance = await readInstance(file, { ...read, onWarning: (warning) => warnings.push(warning) });
    return { warnings, features: computeFeatures(instance, { groups }) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { warnings, refusal: error.message };
  }
}

export async function main([request]: string[]): Promise<void> {
  process.stdout.write(JSON.stringify(await answer(JSON.parse(request))));
}
