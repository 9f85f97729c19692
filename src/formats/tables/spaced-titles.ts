// Between spaces, a title of two words looks like two columns, and shifts every title after it.

import { quoted } from "../../core/errors.js";
import { ask } from "../../core/questions.js";
import { commonest, keyOf, type Table } from "../../core/text/table.js";
import { holdsValue } from "../cells.js";
import { endsOfEdge, hasCoordinates, rolesOfTitles } from "../titles.js";
import { hasValues } from "./body.js";

/** Words that end a title, the surest first: "X COORD", "CUST NO.", "READY TIME". */
const SECOND_WORDS = [
  /^(|coord(inate)?s?|pos(ition)?|axis|deg(rees)?)$/,
  /^(no|nr|num(ber)?|time|date|code|window|km|kg|min)$/,
  /^(id|name|index|node|city|stop|point|start|end|type)$/,
];

const namesColumns = (titles: string[]): boolean =>
  hasCoordinates(rolesOfTitles(titles)) || endsOfEdge(titles) !== undefined;

const isAxis = (role: string): boolean => /^(x|y|z|lat|lon)$/.test(role);

/** A header may also be longer because its last column is empty, and then joining would shift it. */
const hasAxesOverValues = (titles: string[], cells: string[]): boolean =>
  rolesOfTitles(titles).every((role, column) => !isAxis(role) || holdsValue(cells[column] ?? "0"));

/** Joins second words to their first, until there is a title for each column. */
function joined(words: string[], width: number): string[] {
  const titles = [...words];
  for (const pattern of SECOND_WORDS) {
    for (let at = 1; at < titles.length && titles.length > width; at++) {
      const [first, second] = [titles[at - 1], titles[at]];
      const endsAxis = isAxis(rolesOfTitles([first])[0]) && pattern !== SECOND_WORDS[0];
      if (pattern.test(keyOf(second)) && !endsAxis) titles.splice(at - 1, 2, `${first} ${second}`);
    }
  }
  return titles;
}

/** Where just one run of words has no known meaning, the titles of two words must be in that run. */
function withRunJoined(titles: string[], width: number): string[] {
  const roles = rolesOfTitles(titles);
  const seconds = [...titles.keys()].filter((at) => roles[at] === "-" && roles[at - 1] === "-");
  const excess = titles.length - width;
  if (excess === 0 || seconds.length < excess || seconds.some((at, rank) => at !== seconds[0] + rank)) return titles;
  return titles.toSpliced(seconds[0] - 1, excess + 1, titles.slice(seconds[0] - 1, seconds[0] + excess).join(" "));
}

/** Regroups a header that has more words than there are columns: by its wider gaps, or by the words themselves. */
export function joinTitles(table: Table): void {
  const { head } = table;
  const at = table.isSpaced
    ? head.findIndex((row) => 2 * row.cells.filter(holdsValue).length < row.cells.length && namesColumns(row.cells))
    : -1;
  const widths = head
    .slice(at + 1)
    .filter(hasValues)
    .map(({ cells }) => cells.length);
  if (at < 0 || widths.length === 0) return;
  const [header, width] = [head[at], Math.max(commonest(widths), ...widths)];
  const words = header.cells.slice(Number(header.cells[0] === "#"));
  if (words.length <= width) return;
  const groups = table
    .textOf(header.line)
    .replace(/^\s*# /, "")
    .trim()
    .split(/\s{2,}|\t/);
  const [titles] = [groups, words]
    .map((parts) => joined(parts, width))
    .filter((each) => each.length >= width && namesColumns(each) && hasAxesOverValues(each, head[at + 1].cells))
    .sort((a, b) => a.length - b.length);
  header.cells = titles ? withRunJoined(titles, width) : header.cells;
  if (titles?.length === width) return;
  const cause = `${quoted(words.join(" "))} has ${words.length} words for ${width} columns, so a title may be over the wrong one`;
  table.warn(ask(cause, "columns", "; if it is, name the --columns"), header.line);
}
