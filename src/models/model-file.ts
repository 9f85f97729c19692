import { existsSync, statSync } from "node:fs";
import { InputError } from "../core/errors.js";
import { packagePath } from "../core/package-path.js";
import { readJson } from "../core/text/read-json.js";
import { writeAtomically } from "../core/text/write.js";
import type { Model } from "./model.js";
import { isEmbedded, SHIPPED, SHIPPED_NAMES } from "./shipped.js";
import { shippedModel } from "./shipped-model.js";

const isFile = (path: string): boolean => existsSync(path) && !statSync(path).isDirectory();

/** Reads and checks a model file, or the shipped model of this name. A file of that name wins. */
export async function loadModel(nameOrPath: string): Promise<Model> {
  const shipped = isFile(nameOrPath) ? undefined : SHIPPED_NAMES.find((name) => name === nameOrPath);
  if (shipped && isEmbedded(shipped)) return structuredClone(shippedModel(shipped));
  if (!shipped && /^\w+$/.test(nameOrPath) && !existsSync(nameOrPath)) {
    const cause = `cannot read: no such file or folder; the shipped models are ${SHIPPED_NAMES.join(", ")}`;
    throw new InputError(cause, { file: nameOrPath });
  }
  const { checkModel } = await import("./model-schema.js");
  return readJson(shipped ? packagePath(SHIPPED[shipped].file) : nameOrPath, checkModel);
}

export function saveModel(path: string, model: Model): void {
  writeAtomically(path, JSON.stringify(model));
}
