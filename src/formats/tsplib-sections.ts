import { mostCities } from "../instances/limits.js";
import type { TsplibScanner } from "./tsplib-scanner.js";

export interface NodeList {
  ids: number[];
  lines: number[];
  axes: Float64Array[];
}

const endsEarly = (scanner: TsplibScanner, found: number, wanted: number, what: string) =>
  scanner.fault(
    `the section ends after ${found} of ${wanted} ${what}: the file is cut short, or DIMENSION is wrong`,
    scanner.lastDataLine(),
  );

/** One line a city: its id and its coordinates. */
export function readNodes(scanner: TsplibScanner, dimension: number, coordinates: number): NodeList {
  const axes = Array.from({ length: coordinates }, () => new Float64Array(dimension));
  const ids: number[] = [];
  const lines: number[] = [];
  const shape = `expected an id and ${coordinates} coordinates on this line`;
  while (scanner.hasData()) {
    const id = scanner.number();
    if (ids.length === dimension) throw scanner.fault(`there are more cities than the DIMENSION of ${dimension}`);
    if (!Number.isSafeInteger(id) || id < 0) throw scanner.fault(`the id ${id} is no whole number from 0 up`);
    for (const axis of axes) {
      if (!scanner.lineGoesOn()) throw scanner.fault(shape);
      axis[ids.length] = scanner.number();
    }
    if (scanner.lineGoesOn()) throw scanner.fault(`${shape}, and no more`);
    ids.push(id);
    lines.push(scanner.line);
  }
  if (ids.length < dimension) throw endsEarly(scanner, ids.length, dimension, "cities");
  return { ids, lines, axes };
}

type Span = (row: number, size: number) => [from: number, to: number];

const upper: Span = (row, size) => [row + 1, size];
const lower: Span = (row) => [0, row];
const upperWithDiagonal: Span = (row, size) => [row, size];
const lowerWithDiagonal: Span = (row) => [0, row + 1];

/** The columns that each row lists. A triangle by columns is the opposite triangle by rows. */
export const MATRIX_FORMATS: Record<string, Span> = {
  FULL_MATRIX: (_, size) => [0, size],
  UPPER_ROW: upper,
  LOWER_ROW: lower,
  UPPER_DIAG_ROW: upperWithDiagonal,
  LOWER_DIAG_ROW: lowerWithDiagonal,
  UPPER_COL: lower,
  LOWER_COL: upper,
  UPPER_DIAG_COL: lowerWithDiagonal,
  LOWER_DIAG_COL: upperWithDiagonal,
};

export function readWeights(scanner: TsplibScanner, size: number, format: string) {
  const spans = Array.from({ length: size }, (_, row) => MATRIX_FORMATS[format](row, size));
  const wanted = spans.reduce((total, [from, to]) => total + to - from, 0);
  const isTriangle = format !== "FULL_MATRIX";
  const matrix = new Float64Array(size * size);
  const lines: number[] = [];
  let found = 0;
  for (const [row, [from, to]] of spans.entries()) {
    scanner.hasData();
    lines.push(scanner.line);
    for (let column = from; column < to; column++, found++) {
      if (!scanner.hasData()) throw endsEarly(scanner, found, wanted, "distances");
      const entry = scanner.number();
      matrix[row * size + column] = entry;
      if (isTriangle) matrix[column * size + row] = entry;
    }
  }
  if (scanner.hasData()) {
    scanner.number();
    throw scanner.fault(`there are more than the ${wanted} distances of a ${format} with DIMENSION ${size}`);
  }
  return { matrix, lines };
}

/** Ids up to a −1 or the section's end. */
export function readIds(scanner: TsplibScanner): { ids: number[]; lines: number[] } {
  const list = { ids: [] as number[], lines: [] as number[] };
  while (scanner.hasData()) {
    const id = scanner.number();
    if (id === -1) break;
    if (list.ids.push(id) > 2 * mostCities(false))
      throw scanner.fault("this section lists more cities than any instance has");
    list.lines.push(scanner.line);
  }
  return list;
}
