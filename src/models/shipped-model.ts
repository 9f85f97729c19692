import type { Model } from "./model.js";
import type { EmbeddedName } from "./shipped.js";
import { TEXT } from "./shipped-text.js";

let models: Record<EmbeddedName, Model> | undefined;

/** A model that comes with the package. */
export function shippedModel(name: EmbeddedName = "default"): Model {
  models ??= JSON.parse(TEXT) as Record<EmbeddedName, Model>;
  return models[name];
}
