import { InputError } from "../../core/errors.js";

export interface ArffRow {
  line: number;
  /** Undefined where the file has `?`. */
  cells: (string | undefined)[];
}

export interface Arff {
  file: string;
  attributes: string[];
  /** Those that are nominal or text. */
  categorical: Set<string>;
  rows: ArffRow[];
}

const QUOTED = String.raw`'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"`;
const ATTRIBUTE = new RegExp(String.raw`^@attribute\s+(${QUOTED}|[^\s{]+)`, "i");
const CELL = new RegExp(String.raw`\s*(?:(${QUOTED})\s*|((?:[^,'"\s][^,]*)?))(,|$)`, "y");
const UNESCAPED: Record<string, string> = { n: "\n", r: "\r", t: "\t" };
const ESCAPED: Record<string, string> = { "\n": "n", "\r": "r", "\t": "t" };

function unquote(text: string): string {
  return /^['"]/.test(text) ? text.slice(1, -1).replace(/\\(.)/g, (_, letter) => UNESCAPED[letter] ?? letter) : text;
}

function splitCells(text: string, file: string, line: number): ArffRow["cells"] {
  const cells: ArffRow["cells"] = [];
  CELL.lastIndex = 0;
  for (;;) {
    const match = CELL.exec(text);
    if (!match) throw new InputError(`the quotes of value ${cells.length + 1} do not match`, { file, line });
    const [, quoted, plain, separator] = match;
    cells.push(quoted ? unquote(quoted) : plain.trim() === "?" ? undefined : plain.trim());
    if (separator === "") return cells;
  }
}

/** Weka's dense ARFF. */
export function parseArff(text: string, file: string): Arff {
  const arff: Arff = { file, attributes: [], categorical: new Set(), rows: [] };
  let inData = false;
  for (const [index, raw] of text.split(/\r\n|\r|\n/).entries()) {
    const content = raw.trim();
    const line = index + 1;
    if (content === "" || content.startsWith("%")) continue;
    if (!inData) {
      const attribute = ATTRIBUTE.exec(content);
      if (attribute && /^\s*(\{|string)/i.test(content.slice(attribute[0].length)))
        arff.categorical.add(unquote(attribute[1]));
      if (attribute) arff.attributes.push(unquote(attribute[1]));
      else if (/^@data[,\s]*$/i.test(content)) inData = true;
      else if (!/^@relation/i.test(content)) throw new InputError("expected @attribute or @data", { file, line });
      continue;
    }
    if (content.startsWith("{")) throw new InputError("sparse ARFF rows are not supported", { file, line });
    const cells = splitCells(content, file, line);
    if (cells.length !== arff.attributes.length) {
      throw new InputError(`${cells.length} values for ${arff.attributes.length} attributes`, { file, line });
    }
    arff.rows.push({ line, cells });
  }
  if (!inData) throw new InputError("there is no @data line", { file });
  return arff;
}

/** The position of an attribute, in any letter case if the exact one is absent. */
export function attributeIndex({ attributes, file }: Arff, name: string): number {
  const exact = attributes.indexOf(name);
  const index = exact >= 0 ? exact : attributes.findIndex((other) => other.toLowerCase() === name.toLowerCase());
  if (index < 0) throw new InputError(`there is no attribute ${name}`, { file });
  return index;
}

function formatCell(cell: string | number): string {
  if (typeof cell === "number") return Number.isFinite(cell) ? String(cell) : "?";
  if (/^\w[\w./-]*$/.test(cell)) return cell;
  return `'${cell.replace(/['\\\n\r\t]/g, (letter) => `\\${ESCAPED[letter] ?? letter}`)}'`;
}

/** `attributes` are pairs of a name and a type. A number that is not finite is written as missing. */
export function formatArff(relation: string, attributes: string[][], rows: (string | number)[][]): string {
  return [
    `@RELATION ${formatCell(relation)}`,
    "",
    ...attributes.map(([name, type]) => `@ATTRIBUTE ${formatCell(name)} ${type}`),
    "",
    "@DATA",
    ...rows.map((row) => row.map(formatCell).join(",")),
    "",
  ].join("\n");
}
