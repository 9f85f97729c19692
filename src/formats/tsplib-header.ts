import { quoted } from "../core/errors.js";
import { parseNumber } from "../core/text/numbers.js";
import type { PointMetric } from "../instances/instance.js";
import { checkSize } from "../instances/limits.js";
import { type Entry, squeezed, type TsplibScanner } from "./tsplib-scanner.js";
import { MATRIX_FORMATS } from "./tsplib-sections.js";

/** The last four are not in the specification. They let an instance with exact distances be written and read back. */
const WEIGHT_TYPES: (PointMetric | "EXPLICIT")[] = [
  ...(["EXPLICIT", "EUC_2D", "EUC_3D", "MAN_2D", "MAN_3D", "MAX_2D", "MAX_3D", "CEIL_2D", "ATT", "GEO"] as const),
  ...(["XRAY1", "XRAY2", "EUCLIDEAN", "MANHATTAN", "MAXIMUM", "GREAT_CIRCLE"] as const),
];
const PROBLEM_TYPES = ["TSP", "ATSP", "STSP"];

/** The `KEYWORD : value` lines so far, checked as they are needed. */
export class TsplibHeader {
  private readonly entries = new Map<string, Entry>();

  constructor(
    private readonly scanner: TsplibScanner,
    private readonly file: string,
  ) {}

  add(entry: Entry): void {
    const { keyword, value, line } = entry;
    const earlier = this.entries.get(keyword);
    const repeats = earlier && (keyword.endsWith("_SECTION") || earlier.value !== value);
    if (repeats && keyword !== "COMMENT") throw this.scanner.fault(`${keyword} is also on line ${earlier.line}`, line);
    this.entries.set(keyword, entry);
    if (keyword === "TYPE" && !PROBLEM_TYPES.includes(this.type())) {
      const cause =
        this.type() === "TOUR" ? "this is a tour, not an instance" : `TYPE ${quoted(value)} is not supported`;
      throw this.scanner.fault(`${cause}; tspfolio solves TSP and ATSP`, line);
    }
  }

  get(keyword: string): Entry | undefined {
    return this.entries.get(keyword);
  }

  private need(keyword: string): Entry {
    const entry = this.get(keyword);
    if (!entry) throw this.scanner.fault(`${keyword} must be given before the data`);
    return entry;
  }

  private choice<Name extends string>(keyword: string, names: Name[]): Name {
    const { value, line } = this.need(keyword);
    const name = names.find((known) => squeezed(known) === squeezed(value));
    if (!name) throw this.scanner.fault(`${keyword} ${quoted(value)} is none of ${names.join(", ")}`, line);
    return name;
  }

  /** Some files follow the type with a remark. */
  type(): string {
    return (this.get("TYPE")?.value.split(/\s/)[0] ?? "").toUpperCase();
  }

  weightType() {
    return this.choice("EDGE_WEIGHT_TYPE", WEIGHT_TYPES);
  }

  matrixFormat(): string {
    return this.choice("EDGE_WEIGHT_FORMAT", Object.keys(MATRIX_FORMATS));
  }

  coordinates(): number {
    const inSpace = /3D|XRAY/.test(this.weightType()) || /^THREED/i.test(this.get("NODE_COORD_TYPE")?.value ?? "");
    return inSpace && !/2D|ATT|GEO|CIRCLE/.test(this.weightType()) ? 3 : 2;
  }

  dimension(): number {
    const { value, line } = this.need("DIMENSION");
    const dimension = /[.,]\d*[1-9]|[.,]\d{3}/.test(value) ? Number.NaN : parseNumber(value);
    if (!Number.isInteger(dimension) || dimension < 1) {
      throw this.scanner.fault(`DIMENSION is ${quoted(value)}, which is no whole number from 1 up`, line);
    }
    checkSize(dimension, this.weightType() === "EXPLICIT", { file: this.file, line });
    return dimension;
  }
}
