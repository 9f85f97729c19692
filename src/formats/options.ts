import { InputError, quoted } from "../core/errors.js";
import type { TextOptions } from "../core/text/decode.js";
import type { Ignored } from "../instances/ignored.js";

export const LAYOUTS = ["points", "matrix", "edges", "segments"] as const;
export const POINT_METRICS = {
  euclidean: "EUCLIDEAN",
  "great-circle": "GREAT_CIRCLE",
  manhattan: "MANHATTAN",
  chebyshev: "MAXIMUM",
} as const;
export const METRICS = Object.keys(POINT_METRICS) as (keyof typeof POINT_METRICS)[];
export const MEASURES = ["distance", "duration"] as const;
/** `latlon`, `lonlat` and `xy` hold both coordinates in one cell. */
export const ROLES = [
  "id",
  "name",
  "x",
  "y",
  "z",
  "lat",
  "lon",
  "latlon",
  "lonlat",
  "xy",
  "from",
  "to",
  "cost",
  "x1",
  "y1",
  "x2",
  "y2",
  "-",
] as const;

export type Role = (typeof ROLES)[number];

export interface ReadOptions extends TextOptions {
  /** What a table or a JSON list holds, where that is not plain to see. */
  as?: (typeof LAYOUTS)[number];
  /** What each column holds, in order; `-` skips one. */
  columns?: readonly Role[];
  /** The distance between points, in place of the file's own. `great-circle` is in kilometres, from latitude and longitude. */
  metric?: (typeof METRICS)[number];
  /** Whether the first row with numbers is a header, where that is not plain to see. */
  header?: boolean;
  /** What to minimise, where a file has both. By default the distance. */
  measure?: (typeof MEASURES)[number];
  /** Each entry holds only in its own direction, even in a triangle or a list of edges. */
  oneWay?: boolean;
  /** The sheet of a workbook. By default the first that holds points, a matrix or edges. */
  sheet?: string;
  /** The further columns that the caller will use, as for `orderBy`. They are not reported as ignored. */
  uses?: readonly string[];
}

export const READ_OPTIONS = [
  "as",
  "columns",
  "metric",
  "header",
  "measure",
  "oneWay",
  "sheet",
  "decimal",
  "encoding",
  "onQuestion",
  "uses",
];
/** The options that only some files have a use for. */
export const FLAGS = {
  as: "--as",
  columns: "--columns",
  header: "--header",
  measure: "--measure",
  oneWay: "--one-way",
  sheet: "--sheet",
};

/** The options of one reading, with the account that the reader keeps. */
export interface Reading extends ReadOptions {
  ignored: Ignored;
  /** The options that the reader has taken up, whether or not they were given. */
  used: Set<keyof typeof FLAGS>;
  /** Hears the first rows of a table or a list, which go with any question about its columns. */
  onRows?: (rows: string[][]) => void;
}

export function checkReadOptions({ as, columns, metric, decimal, header, measure, oneWay }: ReadOptions): void {
  const check = (name: string, value: unknown, choices: readonly unknown[]) => {
    if (value === undefined || choices.includes(value)) return;
    throw new InputError(`${name} cannot be ${quoted(value)}: choose from ${choices.join(", ")}`);
  };
  check("as", as, LAYOUTS);
  check("metric", metric, METRICS);
  check("measure", measure, MEASURES);
  check("header", header, [true, false]);
  check("oneWay", oneWay, [true, false]);
  check("decimal", decimal, ["point", "comma"]);
  for (const role of columns ?? []) check("a column", role, ROLES);
}
