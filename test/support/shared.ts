import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../../../shared/data", import.meta.url));

/** A path inside the public data beside the checkout. */
export const sharedData = (...parts) => join(root, ...parts);

/** Skips the running test, with a message, where the public data is missing. */
export function needSharedData(context) {
  if (!existsSync(root)) context.skip("needs the public data in ../shared/data");
}
