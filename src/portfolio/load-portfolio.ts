import type { Host } from "./host.js";
import type { Portfolio } from "./portfolio.js";
import { TEXT } from "./shipped-portfolio.js";

/** Checks a portfolio, or reads one from a file. The default one is checked by the tests, which spares loading zod. */
export async function loadPortfolio(host: Host, source?: string | Portfolio): Promise<Portfolio> {
  if (source === undefined) return JSON.parse(TEXT);
  return typeof source === "string"
    ? host.readPortfolio(source)
    : (await import("./portfolio-schema.js")).checkPortfolio(source);
}
