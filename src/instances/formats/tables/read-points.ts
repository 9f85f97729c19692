import type { Row } from "../../core/text/rows.js";
import type { Table } from "../../core/text/table.js";
import { type Draft, idsFromText } from "../assemble.js";
import { checkSize } from "../limits.js";
import { axesOf } from "./columns.js";
import type { ReadOptions, Role } from "./options.js";

export type Cities = Pick<Draft, "geometry" | "ids" | "names"> & { lines: number[] };

/** Where the rows of a table start, how wide they are, and the header above them. */
export interface Body {
  header?: Row;
  firstLine: number;
  width: number;
}

export function readPointRows(
  table: Table,
  body: Body,
  roles: readonly Role[],
  isTitled: boolean,
  options: ReadOptions,
): Cities {
  const { file } = table;
  const { metric, axes } = axesOf(roles, options, isTitled, { file, line: body.header?.line ?? body.firstLine });
  const [idColumn, nameColumn] = [roles.indexOf("id"), roles.indexOf("name")];
  const coordinates = axes.map((): number[] => []);
  const ids: string[] = [];
  const names: string[] = [];
  const lines: number[] = [];
  table.each(body.firstLine, body.width, (row) => {
    checkSize(lines.push(row.line), false, { file, line: row.line });
    for (const [axis, column] of axes.entries()) coordinates[axis].push(table.number(row, column, roles[column]));
    if (idColumn >= 0) ids.push(row.cells[idColumn]);
    if (nameColumn >= 0) names.push(row.cells[nameColumn]);
  });
  const [x, y, z] = coordinates.map((values) => Float64Array.from(values));
  return {
    geometry: { metric, x, y, ...(z && { z }) },
    ids: ids.some(Boolean) ? idsFromText(ids) : undefined,
    names: nameColumn >= 0 ? names : undefined,
    lines,
  };
}
