import { readFileSync } from "node:fs";
import { packagePath } from "../core/package-path.js";
import type { Portfolio } from "./portfolio.js";

/** Checks a portfolio, or reads one from a file. The default one is checked by the tests, which spares loading zod. */
export async function loadPortfolio(source?: string | Portfolio): Promise<Portfolio> {
  if (source === undefined) return JSON.parse(readFileSync(packagePath("portfolio/default.json"), "utf8"));
  const { checkPortfolio, readPortfolio } = await import("./portfolio-file.js");
  return typeof source === "string" ? readPortfolio(source) : checkPortfolio(source);
}
