// A finished route as lines for the list, as text to copy, and as a file.
import { type CityId, formatLength, type Instance, type Solution, tourFile, tourTable } from "tspfolio/browser";
import type { Search } from "./search.js";

/** Without it, Excel reads a CSV file in the computer's code page, and garbles the accents. */
const BYTE_ORDER_MARK = "\ufeff";

type Row = ReturnType<typeof tourTable>[number];

export interface Line {
  /** Absent on the line that leads back to the start. */
  stop?: { number: number; id: CityId };
  label: string;
  /** What the input's further columns say of the stop, and whether a segment is drawn backwards. */
  detail?: string;
  /** The way here from the stop before. */
  leg: string;
}

export const labelOf = ({ segmentEnds }: Instance, id: CityId, name?: string): string =>
  name || (typeof id === "number" ? `${segmentEnds ? "Segment" : "Point"} ${id}` : id);

/** Kilometres and miles have a fixed number of decimals, so that they line up. */
function formatLeg(leg: number, unit?: string): string {
  if (unit === "km" || unit === "mi") return `${leg.toFixed(2)} ${unit}`;
  return formatLength(Math.abs(leg) < 100 ? Number(leg.toPrecision(3)) : Math.round(leg), unit);
}

/** The cells after the route's own. A bare number needs its title to be understood. */
function furtherCells(titles: Row, row: Row): string[] {
  const first = titles.indexOf("total") + 1;
  return row.flatMap((cell = "", at) => {
    if (at < first || cell === "") return [];
    return /\p{L}/u.test(String(cell)) ? String(cell) : `${titles[at]} ${cell}`;
  });
}

export function linesOf({ instance, solution }: Search, from: number, count: number): Line[] {
  const { tour, names, unit, reversed, forbiddenLegs = [] } = solution as Solution;
  const [titles, ...rows] = tourTable(instance, tour);
  const unreachable = new Set(forbiddenLegs.map(([, to]) => to));
  const labelAt = (stop: number) => labelOf(instance, tour[stop], names?.[stop]);
  const legTo = (stop: number) =>
    unreachable.has(tour[stop]) ? "no way" : formatLeg(rows[stop][titles.indexOf("leg")] as number, unit);
  const detailOf = (stop: number) =>
    [...(reversed?.[stop] ? ["reversed"] : []), ...furtherCells(titles, rows[stop])].join(" · ");
  const lines = tour.slice(from, from + count).map((id, at): Line => {
    const stop = from + at;
    return {
      stop: { number: stop + 1, id },
      label: labelAt(stop),
      detail: detailOf(stop),
      leg: stop ? legTo(stop) : "start",
    };
  });
  if (from + count >= tour.length && !instance.path && tour.length > 1)
    lines.push({ label: `Back to ${labelAt(0)}`, leg: legTo(0) });
  return lines;
}

/** A line starts with its number, so a name that looks like a formula stays text in a spreadsheet. */
export const textOf = (search: Search): string =>
  linesOf(search, 0, search.instance.dimension)
    .map(
      ({ stop, label, detail, leg }) =>
        `${stop ? `${stop.number}. ` : ""}${label}${detail ? `, ${detail}` : ""} (${leg})`,
    )
    .map((line) => `${line.replace(/\s+/g, " ")}\n`)
    .join("");

export async function fileOf({ instance, solution }: Search, format: string): Promise<Blob> {
  const content = await tourFile(instance, (solution as Solution).tour, format);
  return new Blob([format === "csv" ? BYTE_ORDER_MARK : "", content as BlobPart]);
}
