import { readFileSync } from "node:fs";
import { packagePath } from "../core/package-path.js";
import type { Model } from "./model.js";

/** The model that comes with the package. The tests check it, which spares every solve the loading of zod. */
export function loadShippedModel(): Model {
  return JSON.parse(readFileSync(packagePath("models/default.json"), "utf8"));
}
