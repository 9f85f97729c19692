// The model that comes with the package. The tests check it, so that no solve has to.
import type { Model } from "./model.js";
import { TEXT } from "./shipped-head.js";

let head: Model | undefined;
let whole: Model | undefined;

/** The model as it would be with no selector, which is all that a solve needs until it has features. */
export function shippedHead(): Model {
  head ??= JSON.parse(TEXT);
  return head as Model;
}

export async function loadShippedModel(): Promise<Model> {
  const selector = (await import("./shipped-forests.js")).TEXT;
  whole ??= { ...shippedHead(), ...JSON.parse(selector) };
  return whole as Model;
}
