import type { Model } from "./model.js";
import { TEXT } from "./shipped-text.js";

let model: Model | undefined;

/** The model that comes with the package. The tests check it, so that no solve has to. */
export function shippedModel(): Model {
  model ??= JSON.parse(TEXT);
  return model as Model;
}
