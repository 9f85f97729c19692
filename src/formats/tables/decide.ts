// The one place that decides what a table holds.
import { ask } from "../../core/questions.js";
import { looksNumeric } from "../../core/text/numbers.js";
import type { Row } from "../../core/text/rows.js";
import { filledWidth, type Table } from "../../core/text/table.js";
import { isSymmetric } from "../../instances/symmetry.js";
import { isAmount, isGap } from "../cells.js";
import { miscounted } from "../columns.js";
import { isSmallMatrix, MATRIX_FROM } from "../layout.js";
import type { Reading, ReadOptions, Role } from "../options.js";
import { SEGMENT_ROLES } from "../segments.js";
import { rulesOutCoordinate } from "../titles.js";
import { type Body, belowHeader, countsUp, findBody, hasValues, headerOf, mostly } from "./body.js";
import type { ColumnsFrame } from "./columns-frame.js";
import { countedEdges, findEdges, withLeadingEdges } from "./edge-frame.js";
import { frameByLabels, frameByShape, hasPlainDiagonal, type MatrixFrame } from "./matrix-frame.js";
import { guessedPoints, markedPoints, namedPoints, noCoordinates } from "./point-frame.js";
import { NO_EDGES } from "./read-edges.js";
import { bareSegments, namedSegments } from "./read-segments.js";
import { joinTitles } from "./spaced-titles.js";

export type Decision = { count?: Row } & (
  | { kind: "matrix"; frame: MatrixFrame }
  | { kind: "points" | "edges" | "segments"; frame: ColumnsFrame }
);

/** pandas titles the columns of a bare array 0, 1, …, which could as well be a point. */
function belowNumericHeader(table: Table, body: Body, { header }: ReadOptions): Body {
  const [top, ...rest] = body.rows;
  if (headerOf(body) || rest.length === 0) return body;
  if (header !== undefined) return header ? belowHeader(body) : body;
  const titles = top.cells.slice(Number(top.cells[0] === ""), filledWidth(top.cells));
  if (titles.length < 2 || titles[0] !== "0" || !countsUp(titles)) return body;
  if (titles.length < body.width) return belowHeader(body);
  const isHeader = rest.every(({ cells }) => cells.every((cell) => cell.includes(".")));
  const [reading, option] = isHeader ? ["a header", "--no-header"] : ["a stop", "--header"];
  table.warn(
    ask(`the row ${titles.join(", ")} is read as ${reading}`, "header", `; if it is not one, give ${option}`),
    top.line,
  );
  return isHeader ? belowHeader(body) : body;
}

function byOption(table: Table, roles: readonly Role[], options: ReadOptions): Decision {
  const kind = roles.includes("from")
    ? "edges"
    : SEGMENT_ROLES.some((role) => roles.includes(role))
      ? "segments"
      : "points";
  const named = namedPoints(table);
  const found = named ? undefined : belowNumericHeader(table, findBody(table), options);
  const ends = [roles.indexOf("from"), roles.indexOf("to")];
  const body = found && kind === "edges" ? withLeadingEdges(found, ends) : found;
  const width = body?.width ?? 0;
  const firstLine = named?.firstLine ?? body?.rows[0].line ?? 1;
  if (roles.length < width) throw table.fault(miscounted(roles.length, width), firstLine);
  const padded = [...roles, ...(named?.roles.slice(roles.length).map((): Role => "-") ?? [])];
  return {
    kind,
    count: kind === "points" ? body?.count : undefined,
    frame: { header: body ? headerOf(body) : named?.header, firstLine, roles: padded, namedBy: "option" },
  };
}

/** A diagonal does not vary if it changes by less than this share of the entry beside it. */
const DIAGONAL_NOISE = 1e-6;

/** By the shape, the diagonal and the symmetry of rows whose header, if any, names nothing that we know. */
function seemsMatrix(table: Table, frame: MatrixFrame, header?: Row): boolean {
  const { rows, columns, shape } = frame;
  const skipped = Number(frame.isLabelled);
  const isPlain = hasPlainDiagonal(rows, skipped, columns);
  if (shape !== "square") return true;
  const holdsDistances = (column: number) =>
    mostly(rows, skipped + column, (cell) => isAmount(cell) || (isPlain && isGap(cell)));
  const numeric = [...Array(columns).keys()].filter(holdsDistances).length;
  const square = () =>
    rows.map(({ cells }) => cells.slice(skipped, skipped + columns).map((cell) => table.parse(cell)));
  if (numeric < MATRIX_FROM) {
    if (rows.length !== columns || columns < 2 || !(numeric === columns || isPlain)) return false;
    return (
      (isPlain && !looksNumeric(rows[0].cells[skipped])) ||
      isSmallMatrix(square(), { file: table.file, line: rows[0].line })
    );
  }
  if (isPlain) return true;
  if (header?.cells.some(rulesOutCoordinate)) throw noCoordinates(table, header);
  const values = table.isShort && rows.length === columns ? square() : [];
  const hasPattern =
    isSymmetric(
      Float64Array.from(values.flat(), (value) => value || 0),
      values.length,
    ) ||
    values.every((row, a) => Math.abs(row[a] - values[0][0]) <= DIAGONAL_NOISE * Math.abs(row.at(a - 1) || 0)) ||
    values.every((row, a) => row[a] === values[0][0]);
  const cause = "this is read as a matrix, though its diagonal varies";
  if (!hasPattern) table.warn(ask(cause, "columns", "; for points, name the --columns"), rows[0].line);
  return true;
}

/** The surer evidence goes first: the options, labels on two sides, the header's words, the cells' form, the shape. */
export function decide(table: Table, options: Reading): Decision {
  const { as, columns, metric } = options;
  joinTitles(table);
  if (columns) return byOption(table, columns, options);
  const mayBe = (kind: Decision["kind"]) => (as ? as === kind : !metric || kind === "points" || kind === "segments");
  const named = mayBe("points") ? namedPoints(table) : undefined;
  if (named && !table.head.some(hasValues)) return { kind: "points", frame: named };
  const counted = mayBe("edges") && countedEdges(table);
  if (counted) return { kind: "edges", ...counted };
  const body = findBody(table);
  const { count } = body;

  const labelled = mayBe("matrix") && frameByLabels(table, body, options);
  if (labelled) return { kind: "matrix", frame: labelled, count };
  const header = headerOf(body);
  const coordinates = named?.roles.filter((role) => !["-", "id", "name"].includes(role)) ?? [];
  // The ends of an edge may each have their coordinates beside them.
  const isOnePoint = named && new Set(coordinates).size === coordinates.length;
  const segments = !isOnePoint && mayBe("segments") && namedSegments(body);
  if (segments || as === "segments") return { kind: "segments", frame: segments || bareSegments(body), count };
  const edges = !isOnePoint && mayBe("edges") && findEdges(table, body, options);
  if (edges) return { kind: "edges", frame: edges };
  if (as === "edges") throw table.fault(NO_EDGES, body.rows[0].line);
  const points = named ?? (mayBe("points") ? markedPoints(table, body, header) : undefined);
  if (points) return { kind: "points", frame: points };

  const frame = frameByShape(body, options);
  if (as === "matrix" || (mayBe("matrix") && seemsMatrix(table, frame, header)))
    return { kind: "matrix", frame, count };
  const rest = belowNumericHeader(table, body, options);
  return { kind: "points", frame: guessedPoints(table, rest, headerOf(rest), options), count };
}
