// What people write in a cell besides a plain number.
import { looksNumeric } from "../core/text/numbers.js";
import { isErrorCell, isNotAvailable } from "../core/text/sheet-cells.js";
import { splitQuantity } from "./quantities.js";

const INFINITE = /^\+?(inf|infinity|infinite|∞|forbidden|1\.797\d*e\+?308)$/i;
const ABSENT = /^(|[-–—]+|x|\?|\.|n\/?a|<na>|nan|nat|null|none|nil)$/i;
const DURATION = /^(?:(\d+) days?,? )?(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?$/;

/** Infinity for a leg that is forbidden in words, NaN for one that is left out, and else undefined. */
export const gapOf = (cell: string): number | undefined =>
  INFINITE.test(cell) ? Number.POSITIVE_INFINITY : ABSENT.test(cell) || isNotAvailable(cell) ? Number.NaN : undefined;

export const isGap = (cell: string): boolean => gapOf(cell) !== undefined;

/** The seconds of h:mm:ss or h:mm, perhaps after days as pandas writes them. */
export function parseDuration(cell: string): number | undefined {
  const [whole, days = 0, hours, minutes, seconds = "0"] = DURATION.exec(cell) ?? [];
  if (whole === undefined) return undefined;
  return 3600 * (24 * Number(days) + Number(hours)) + 60 * Number(minutes) + Number(seconds.replace(",", "."));
}

/** A spreadsheet's error stands where an amount was meant to, and is refused when it is read. */
export const isAmount = (cell: string): boolean =>
  looksNumeric(cell) ||
  DURATION.test(cell) ||
  splitQuantity(cell) !== undefined ||
  (isErrorCell(cell) && !isNotAvailable(cell));

const PART = String.raw`(\d{1,3}(?:[.,]\d+)?)`;
const [DEGREE, MINUTE, SECOND] = ["(?:[°º˚:d]|deg)", "['′’´:m]", `(?:["″”s]|['′’´]{2})`];
const ANGLE = new RegExp(
  `^([NSEW])? ?([-+−])?${PART}(?: ?${DEGREE})?(?:(?<!\\d)(?: ?)${PART}| ${PART})?(?: ?${MINUTE})?` +
    `(?:(?<!\\d)(?: ?)${PART}| ${PART})?(?: ?${SECOND})? ?([NSEWnew])?$`,
);

export interface Angle {
  degrees: number;
  /** Where a letter for the hemisphere says. */
  axis?: "lat" | "lon";
}

/** Degrees with minutes and perhaps seconds, or with a degree sign or a hemisphere: 52°7'33.6"N, N 52 07.56, 52.126°. */
export function parseAngle(cell: string): Angle | undefined {
  const match = cell.length <= 40 && /[NSEWnew°º˚]|deg/.test(cell) && ANGLE.exec(cell.replace(/\s+/g, " "));
  if (!match) return undefined;
  const [, before, sign, ...rest] = match;
  const after = rest.pop();
  const parts = rest.filter(Boolean).map((part) => Number(part.replace(",", ".")));
  const hemisphere = (before ?? after)?.toUpperCase();
  const isSound = parts.every(
    (part, at) => (at === 0 || part < 60) && (at === parts.length - 1 || Number.isInteger(part)),
  );
  if (!isSound || (before && after) || (sign && hemisphere)) return undefined;
  const size = parts.reduce((total, part, at) => total + part / 60 ** at, 0);
  const isNegative = hemisphere ? "SW".includes(hemisphere) : sign !== undefined && sign !== "+";
  return {
    degrees: isNegative ? -size : size,
    axis: hemisphere ? ("NS".includes(hemisphere) ? "lat" : "lon") : undefined,
  };
}

/** A label such as N1 or 12E is no angle. */
export const isAngle = (cell: string): boolean => /[°º˚]|\d[.,: ]\d/.test(cell) && parseAngle(cell) !== undefined;

export interface Pair {
  halves: [string, string];
  /** Well-known text, as in POINT (13.2 52.1), has the longitude first. */
  isWellKnownText: boolean;
}

const isCoordinate = (text: string) => looksNumeric(text) || parseAngle(text) !== undefined;

/** Both coordinates in one cell. "52,126" is one number, and no pair. */
export function parsePair(cell: string): Pair | undefined {
  if (cell.length > 100 || !/\d\D+\d/.test(cell) || isCoordinate(cell)) return undefined;
  const wellKnown = /^(?:SRID=\d+;)?POINT ?Z? ?\((\S+ +\S+)(?: +\S+)?\)$/i.exec(cell)?.[1];
  const inside = (wellKnown ?? cell.replace(/^geo:|^[([]|[)\]]$/g, "")).trim();
  for (const { 0: gap, index } of inside.matchAll(/ *[;/|] *|, +|,| +/g)) {
    const halves: [string, string] = [inside.slice(0, index), inside.slice(index + gap.length)];
    const isDecimalComma = gap === "," && /[;/| ]/.test(inside) && !/[.°]/.test(inside);
    const isAlike = looksNumeric(halves[0]) === looksNumeric(halves[1]);
    if (!isDecimalComma && isAlike && halves.every(isCoordinate))
      return { halves, isWellKnownText: wellKnown !== undefined };
  }
  return undefined;
}

/** Whether a cell is data rather than a title or a label. */
export const holdsValue = (cell: string): boolean =>
  isAmount(cell) || isErrorCell(cell) || isAngle(cell) || parsePair(cell) !== undefined;
