import { readFileSync } from "node:fs";
import { InputError } from "../core/errors.js";
import { packagePath } from "../core/package-path.js";

export const PORTFOLIO_FORMAT = "tspfolio-portfolio";
export const PORTFOLIO_VERSION = 1;

/** A solver and its configuration. A `command` is a program and its arguments, one word an item. */
export type SolverDefinition = { id: string; description?: string } & (
  | { type: "built-in"; search: string }
  | { type: "eax"; command?: string[]; population?: number; children?: number }
  | { type: "lkh"; command?: string[]; parameters?: Record<string, string | number>; restart?: "run" | "process" }
  | { type: "command"; command: string[] }
);

/** The solvers to choose from. Where a model has nothing to say, an earlier one is preferred. */
export interface Portfolio {
  format: typeof PORTFOLIO_FORMAT;
  version: typeof PORTFOLIO_VERSION;
  solvers: SolverDefinition[];
}

const DEFAULT_PORTFOLIO = packagePath("portfolio/default.json");

/** Checks a portfolio, or reads one from a file. The default one is checked by the tests, which spares loading zod. */
export async function loadPortfolio(source?: string | Portfolio): Promise<Portfolio> {
  if (source === undefined) return JSON.parse(readFileSync(DEFAULT_PORTFOLIO, "utf8"));
  const { checkPortfolio, readPortfolio } = await import("./portfolio-file.js");
  return typeof source === "string" ? readPortfolio(source) : checkPortfolio(source);
}

export function checkSolverIds({ solvers }: Portfolio, ids: readonly string[]): void {
  const known = solvers.map(({ id }) => id);
  const unknown = ids.find((id) => !known.includes(id));
  if (unknown !== undefined) throw new InputError(`unknown solver "${unknown}": choose from ${known.join(", ")}`);
}
