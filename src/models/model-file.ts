import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { InputError, messageOf } from "../core/errors.js";
import type { Model } from "./model.js";

export const SHIPPED_MODEL_PATH = fileURLToPath(new URL("../../models/default.json", import.meta.url));

/** The model that comes with the package. The tests check it, which spares every solve the loading of zod. */
export function loadShippedModel(): Model {
  return JSON.parse(readFileSync(SHIPPED_MODEL_PATH, "utf8"));
}

/** Reads and checks a model file. */
export async function loadModel(path: string): Promise<Model> {
  let data: unknown;
  try {
    data = JSON.parse(readFileSync(path, "utf8"));
  } catch (error) {
    throw new InputError(messageOf(error), { file: path });
  }
  return (await import("./model-schema.js")).checkModel(data, path);
}
