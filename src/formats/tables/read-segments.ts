import type { Table } from "../../core/text/table.js";
import { checkSize } from "../../instances/limits.js";
import type { ReadOptions, Role } from "../options.js";
import { rolesOfSegments, SEGMENT_ROLES, segmentColumns, segmentsOn } from "../segments.js";
import { isTotal } from "../titles.js";
import { type Body, headerOf } from "./body.js";
import { type ColumnsFrame, nameColumns, type TableCities } from "./columns-frame.js";
import { RowLabels } from "./row-labels.js";

/** Segments under a header that names their ends. */
export function namedSegments({ above }: Body): ColumnsFrame | undefined {
  const header = above.findLast(({ cells }) => rolesOfSegments(cells));
  const roles = header && rolesOfSegments(header.cells);
  return header && roles && { header, firstLine: header.line + 1, roles, namedBy: "header" };
}

/** Where only an option says that the rows are segments, they have the four coordinates, perhaps after an id. */
export function bareSegments(body: Body): ColumnsFrame {
  const roles: Role[] = body.width === 4 ? [...SEGMENT_ROLES] : body.width === 5 ? ["id", ...SEGMENT_ROLES] : [];
  return { header: headerOf(body), firstLine: body.rows[0].line, roles, namedBy: "guess" };
}

/** A row for each segment. */
export function readSegments(table: Table, frame: ColumnsFrame, options: ReadOptions): TableCities {
  const { header, firstLine, roles } = frame;
  const place = { file: table.file, line: header?.line ?? firstLine };
  const columns = segmentColumns(roles, place);
  const labels = new RowLabels(table, frame, columns);
  const axes = columns.map((): number[] => []);
  table.each(firstLine, roles.length, (row) => {
    if (row.cells.some(isTotal)) return table.warn("this row is a total, and is left out", row.line);
    for (const [axis, column] of columns.entries()) axes[axis].push(table.number(row, column, SEGMENT_ROLES[axis]));
    labels.add(row);
    checkSize(2 * labels.lines.length, false, { file: table.file, line: row.line });
  });
  return { ...segmentsOn(axes, options, place), ...labels.result(), source: nameColumns(frame, columns) };
}
