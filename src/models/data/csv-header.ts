import { quoted } from "../../core/errors.js";
import type { Row } from "../../core/text/rows.js";
import { commonest, filledWidth, keyOf, type Table } from "../../core/text/table.js";
import { LABELS, type Labels } from "./records.js";

const INSTANCE_KEYS = ["instance", "instanceid", "instancename", "problem", "name", "file", "id"];

export const isMissing = (cell: string): boolean => /^(|\?|-|n\/?a|nan|null|none|#n\/a)$/i.test(cell);

/** The header of a table with a row for each instance or run. A column that has been claimed is not offered again. */
export class Header {
  readonly titles: string[];
  readonly line: number;
  private readonly claimed = new Set<number>();
  private readonly instance: number;
  private readonly labels: [(typeof LABELS)[number], number][];

  constructor(private readonly table: Table) {
    const width = commonest(table.head.map(({ cells }) => filledWidth(cells)));
    const wide = table.head.filter(({ cells }) => filledWidth(cells) >= 2);
    const row =
      wide.find(({ cells }) => cells.some((cell) => INSTANCE_KEYS.includes(keyOf(cell)))) ??
      wide.find(({ cells }) => filledWidth(cells) >= width);
    if (!row || row.cells.slice(1).every((cell) => isMissing(cell) || !Number.isNaN(table.parse(cell)))) {
      throw table.fault(
        "expected a header with a column for the instance and at least one more",
        (row ?? table.head[0]).line,
      );
    }
    this.line = row.line;
    this.titles = row.cells.slice(0, filledWidth(row.cells));
    const repeated = this.titles.find((title, column) => title !== "" && this.titles.indexOf(title) < column);
    if (repeated) throw table.fault(`two columns are titled ${quoted(repeated)}`, row.line);
    this.instance = this.claim(INSTANCE_KEYS) ?? 0;
    this.claimed.add(this.instance);
    this.labels = LABELS.flatMap((label) => {
      const column = this.claim([label]);
      return column === undefined ? [] : [[label, column]];
    });
  }

  /** The column with the first of these keys that any has. */
  claim(keys: string[]): number | undefined {
    const find = (key: string) =>
      this.titles.findIndex((title, column) => keyOf(title) === key && !this.claimed.has(column));
    const column = keys.map(find).find((found) => found >= 0);
    if (column !== undefined) this.claimed.add(column);
    return column;
  }

  /** The columns that are left. One with no title holds the row numbers of R or pandas. */
  rest(): number[] {
    return [...this.titles.keys()].filter((column) => !this.claimed.has(column) && this.titles[column] !== "");
  }

  eachRow(visit: (row: Row, instance: string, labels: Labels) => void): void {
    this.table.each(this.line + 1, this.titles.length, (row) => {
      const { cells, line } = row;
      if (cells[this.instance] === "") throw this.table.fault("the instance is missing", line);
      const labels = this.labels.flatMap(([label, column]) => (cells[column] === "" ? [] : [[label, cells[column]]]));
      visit(row, cells[this.instance], Object.fromEntries(labels));
    });
  }
}
