// What a table says of each stop besides its place.
import type { Cell } from "../../core/text/cell.js";
import type { Row } from "../../core/text/rows.js";
import { describeErrorCell, isErrorCell } from "../../core/text/sheet-cells.js";
import type { Table } from "../../core/text/table.js";
import { idsFromText } from "../../instances/assemble.js";
import type { Column } from "../../instances/instance.js";
import { checkSize } from "../../instances/limits.js";
import { findNames, numbered } from "../names.js";
import { type ColumnsFrame, type TableCities, unusedColumns } from "./columns-frame.js";

const PLAIN_NUMBER = /^-?\d+([.,]\d+)?$/;
/** Digits that a number would not keep, as of postcodes, telephones and barcodes. */
const CODE = /^(0\d+|\+\d+|\d{16,})$/;

/** Text does not say which of its cells are numbers. Those are that look so, unless the column holds codes. */
function typed(table: Table, texts: string[]): Cell[] {
  if (texts.some((text) => CODE.test(text))) return texts;
  return texts.map((text) => {
    const value = PLAIN_NUMBER.test(text) ? table.parse(text) : Number.NaN;
    return Number.isNaN(value) ? text : String(value) === text ? value : { value, text };
  });
}

/** Collects the id, the name and the further cells of each row. */
export class RowLabels {
  readonly lines: number[] = [];
  private readonly ids: string[] = [];
  private readonly names: string[] = [];
  private readonly idColumn: number;
  private readonly nameColumn: number;
  private readonly further: { column: number; texts: string[] }[];

  constructor(
    private readonly table: Table,
    private readonly frame: ColumnsFrame,
    private readonly placeColumns: number[],
  ) {
    const { header, firstLine, roles, namedBy } = frame;
    const sampleOf = (column: number) =>
      table.head.filter(({ line }) => line >= firstLine).map(({ cells }) => cells[column]);
    this.idColumn = roles.indexOf("id");
    this.nameColumn = header && namedBy === "header" ? findNames(header.cells, roles, sampleOf) : roles.indexOf("name");
    this.further = [...roles.keys()].flatMap((column) => (this.used.includes(column) ? [] : { column, texts: [] }));
  }

  get hasNames(): boolean {
    return this.nameColumn >= 0;
  }

  get isLastUnnamed(): boolean {
    return [this.ids, this.names].some((labels) => labels.at(-1) === "" && labels[0] !== "");
  }

  add(row: Row): void {
    const { table, idColumn } = this;
    checkSize(this.lines.push(row.line), false, { file: table.file, line: row.line });
    if (idColumn >= 0) this.ids.push(table.text(row, idColumn));
    if (this.hasNames) this.names.push(this.nameIn(row));
    for (const { column, texts } of this.further) texts.push(row.cells[column]);
  }

  remove(stop: number): void {
    for (const list of [this.lines, this.ids, this.names, ...this.further.map(({ texts }) => texts)])
      list.splice(stop, 1);
  }

  result(): Omit<TableCities, "geometry"> & { lines: number[] } {
    const { table, frame, ids, lines } = this;
    return {
      ids: ids.some(Boolean) ? idsFromText(ids) : frame.roles.includes("name") ? undefined : numbered(lines.length),
      names: this.hasNames ? this.names : undefined,
      lines,
      columns: this.columns(),
      unused: unusedColumns(table, frame, this.used),
    };
  }

  private get used(): number[] {
    return [...this.placeColumns, this.idColumn, this.nameColumn];
  }

  private nameIn({ line, cells }: Row): string {
    const { table, nameColumn } = this;
    if (!isErrorCell(cells[nameColumn])) return cells[nameColumn];
    table.warn(
      `this stop has no name: ${describeErrorCell(table.addressOf(line, nameColumn), cells[nameColumn])}`,
      line,
    );
    return "";
  }

  private columns(): Column[] {
    const { table, frame, lines } = this;
    const filled = this.further.filter(({ column, texts }) => frame.header?.cells[column] || texts.some(Boolean));
    const stored = filled.length > 0 ? table.storedCells() : undefined;
    return filled.map(({ column, texts }) => ({
      title: frame.header?.cells[column] || `column ${column + 1}`,
      cells: stored ? lines.map((line) => stored(line, column)) : typed(table, texts),
    }));
  }
}
