import { cpus } from "node:os";
import * as z from "zod";
import { VERSION } from "../../core/manifest.js";
import { dataDigest } from "../digest.js";

const ID_DIGITS = 6;

/** Where runs were made, and by which version of tspfolio. Each run names one by its `id`. */
export const machineSchema = z.object({
  id: z.string(),
  tspfolio: z.string(),
  processor: z.string(),
  cores: z.int(),
  system: z.string(),
  node: z.string(),
});

export type Machine = z.infer<typeof machineSchema>;

export function thisMachine(): Machine {
  const cores = cpus();
  const traits = {
    ...{ tspfolio: VERSION, processor: cores[0]?.model.trim() ?? "unknown", cores: cores.length },
    ...{ system: `${process.platform} ${process.arch}`, node: process.versions.node },
  };
  return { id: dataDigest(traits).slice(0, ID_DIGITS), ...traits };
}
