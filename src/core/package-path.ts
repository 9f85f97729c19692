import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** In our own bundles this is a path already, and in another's it may be nothing. */
const ADDRESS: string = import.meta.url ?? "";

/** A file of this package. The sources, the compiled modules and the bundles all lie two folders deep. */
export const packagePath = (path: string): string =>
  join(ADDRESS.startsWith("file:") ? fileURLToPath(ADDRESS) : ADDRESS || "/", "../../..", path);
