import { dirname, resolve } from "node:path";
import { readJson } from "../core/text/read-json.js";
import { writeAtomically } from "../core/text/write.js";
import type { Portfolio } from "./portfolio.js";
import { checkPortfolio } from "./portfolio-schema.js";

/** A word that starts with ./ or ../, or a program with a folder in its name, is relative to the portfolio file. */
function anchor(words: string[], folder: string): string[] {
  const isPath = (word: string, index: number) => /^\.\.?[/\\]/.test(word) || (index === 0 && /[/\\]/.test(word));
  return words.map((word, index) => (isPath(word, index) ? resolve(folder, word) : word));
}

export async function readPortfolio(file: string): Promise<Portfolio> {
  const portfolio = await readJson(file, checkPortfolio);
  portfolio.model &&= resolve(dirname(file), portfolio.model);
  for (const definition of portfolio.solvers) {
    if (definition.type !== "built-in") definition.command &&= anchor(definition.command, dirname(file));
  }
  return portfolio;
}

export function writePortfolio(file: string, { solvers, ...head }: Portfolio): void {
  writeAtomically(file, `${JSON.stringify({ ...head, solvers }, null, 2)}\n`);
}
