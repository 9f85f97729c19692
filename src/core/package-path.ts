import { fileURLToPath } from "node:url";

/** A file of this package. The sources, the compiled modules and the bundles all lie two folders deep. */
export const packagePath = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));
