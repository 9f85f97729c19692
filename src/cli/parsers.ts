import { InvalidArgumentError } from "commander";

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** A parser for commander that takes a finite decimal number which passes the test. */
export function numberWhere(accepts: (value: number) => boolean, expected: string): (text: string) => number {
  return (text) => {
    const value = DECIMAL.test(text.trim()) ? Number(text) : Number.NaN;
    if (!Number.isFinite(value) || !accepts(value)) throw new InvalidArgumentError(`Expected ${expected}.`);
    return value;
  };
}

export const finiteNumber = numberWhere(() => true, "a number");
export const positiveNumber = numberWhere((value) => value > 0, "a number above 0");
export const nonNegativeNumber = numberWhere((value) => value >= 0, "a number from 0 up");
export const wholeNumber = numberWhere(
  (value) => Number.isSafeInteger(value) && value >= 0,
  "a whole number from 0 up",
);
export const positiveInteger = numberWhere(
  (value) => Number.isSafeInteger(value) && value > 0,
  "a whole number from 1 up",
);

/** `a,b,c`, each name once. */
export function nameList(text: string): string[] {
  const names = text.split(",").map((name) => name.trim());
  if (names.includes("")) throw new InvalidArgumentError("Expected names with commas between them.");
  return [...new Set(names)];
}

/** For an option that may be given several times. */
export const repeated = (word: string, earlier: string[] = []): string[] => [...earlier, word];

export function oneOf<Choice extends string>(choices: readonly Choice[]): (text: string) => Choice {
  return (text) => {
    const choice = choices.find((known) => known === text);
    if (choice === undefined) throw new InvalidArgumentError(`Choose from ${choices.join(", ")}.`);
    return choice;
  };
}
