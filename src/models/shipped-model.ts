import type { Model } from "./model.js";
import { TEXT } from "./shipped-head.js";

/** The model that comes with the package, as yet without its forests. The tests check it, so that no solve has to. */
export const shippedHead = (): Model => JSON.parse(TEXT);

export async function loadShippedModel(): Promise<Model> {
  return { ...shippedHead(), ...JSON.parse((await import("./shipped-forests.js")).TEXT) };
}
