import { readFileSync } from "node:fs";
import { packagePath } from "../core/package-path.js";
import { readJson } from "../core/text/json.js";
import { writeAtomically } from "../core/text/write.js";
import type { Model } from "./model.js";

const SHIPPED_MODEL_PATH = packagePath("models/default.json");

/** The model that comes with the package. The tests check it, which spares every solve the loading of zod. */
export function loadShippedModel(): Model {
  return JSON.parse(readFileSync(SHIPPED_MODEL_PATH, "utf8"));
}

/** Reads and checks a model file. */
export async function loadModel(path: string): Promise<Model> {
  const { checkModel } = await import("./model-schema.js");
  return readJson(path, checkModel);
}

export function saveModel(path: string, model: Model): void {
  writeAtomically(path, JSON.stringify(model));
}
