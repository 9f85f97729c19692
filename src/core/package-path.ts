import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** In a CommonJS bundle the address is a path already. */
const HERE = import.meta.url.startsWith("file:") ? fileURLToPath(import.meta.url) : import.meta.url;

/** A file of this package. The sources, the compiled modules and the bundles all lie two folders deep. */
export const packagePath = (path: string): string => join(HERE, "../../..", path);
