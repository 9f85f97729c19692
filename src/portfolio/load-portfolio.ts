import type { Portfolio } from "./portfolio.js";
import { TEXT } from "./shipped-portfolio.js";

/** Checks a portfolio, or reads one from a file. The default one is checked by the tests, which spares loading zod. */
export async function loadPortfolio(source?: string | Portfolio): Promise<Portfolio> {
  if (source === undefined) return JSON.parse(TEXT);
  const { checkPortfolio, readPortfolio } = await import("./portfolio-file.js");
  return typeof source === "string" ? readPortfolio(source) : checkPortfolio(source);
}
