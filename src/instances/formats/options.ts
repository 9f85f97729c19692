import { InputError, quoted } from "../../core/errors.js";
import type { TextOptions } from "../../core/text/decode.js";

export const LAYOUTS = ["points", "matrix"] as const;
export const METRICS = ["euclidean", "great-circle"] as const;
export const ROLES = ["id", "name", "x", "y", "z", "lat", "lon", "-"] as const;

export type Role = (typeof ROLES)[number];

export interface ReadOptions extends TextOptions {
  /** What a table or a JSON list holds, where that is not plain to see. */
  as?: (typeof LAYOUTS)[number];
  /** What each column holds, in order; `-` skips one. */
  columns?: readonly Role[];
  /** Exact distances, or kilometres from latitude and longitude, in place of the file's own. */
  metric?: (typeof METRICS)[number];
}

export function checkReadOptions({ as, columns, metric, decimal }: ReadOptions): void {
  const check = (name: string, value: unknown, choices: readonly unknown[]) => {
    if (value === undefined || choices.includes(value)) return;
    throw new InputError(`${name} cannot be ${quoted(value)}: choose from ${choices.join(", ")}`);
  };
  check("as", as, LAYOUTS);
  check("metric", metric, METRICS);
  check("decimal", decimal, ["point", "comma"]);
  for (const role of columns ?? []) check("a column", role, ROLES);
}
