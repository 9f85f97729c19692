import { readJson } from "../core/text/read-json.js";
import { writeAtomically } from "../core/text/write.js";
import type { Model } from "./model.js";

/** Reads and checks a model file. */
export async function loadModel(path: string): Promise<Model> {
  const { checkModel } = await import("./model-schema.js");
  return readJson(path, checkModel);
}

export function saveModel(path: string, model: Model): void {
  writeAtomically(path, JSON.stringify(model));
}
