// Amounts with their units in one cell: 165 km, 1 hour 5 mins, €12.
import { looksNumeric } from "../core/text/numbers.js";

export interface Unit {
  symbol: string;
  /** Units of one kind convert into each other. */
  kind: string;
  /** In metres or seconds. */
  size: number;
}

/** A single letter counts only in lower case, since 3M or 12S is likelier a label or an angle. */
const UNITS: [RegExp, Unit][] = [
  [/^(kms?|kilomet(er|re)s?|км)$/i, { symbol: "km", kind: "distance", size: 1000 }],
  [/^(m|[Mm]et(er|re)s?)$/, { symbol: "m", kind: "distance", size: 1 }],
  [/^(mi|miles?)$/i, { symbol: "mi", kind: "distance", size: 1609.344 }],
  [/^(ft|feet)$/i, { symbol: "ft", kind: "distance", size: 0.3048 }],
  [/^(nmi|NM)$/, { symbol: "nmi", kind: "distance", size: 1852 }],
  [/^(s|[Ss]e[ck](s|onds?|unden)?)$/, { symbol: "s", kind: "duration", size: 1 }],
  [/^min(s|ute[ns]?)?$/i, { symbol: "min", kind: "duration", size: 60 }],
  [/^(h|hrs?|[Hh]ours?|Std)$/, { symbol: "h", kind: "duration", size: 3600 }],
  [/^days?$/, { symbol: "d", kind: "duration", size: 86_400 }],
  ...[..."€$£"].map((symbol): [RegExp, Unit] => [
    new RegExp(`^[${symbol}]$`),
    { symbol, kind: `price in ${symbol}`, size: 1 },
  ]),
];
const TERM = /([\d.,'’\s]*\d)\s?([a-zкм€$£]+)\.?\s?/giy;
const LONGEST = 40;

const unitOf = (word: string): Unit | undefined => UNITS.find(([pattern]) => pattern.test(word))?.[1];

/** Each number of a cell with its unit, if that is all that it holds. Only a duration may have several. */
export function splitQuantity(cell: string): { number: string; unit: Unit }[] | undefined {
  if (cell.length > LONGEST || !/^[\d€$£]/.test(cell)) return undefined;
  const text = cell.replace(/^([€$£])\s?(.*)$/, "$2$1");
  const matches = [...text.matchAll(TERM)];
  // After hours, m means minutes.
  const terms = matches.map(([, number, word], at) => ({
    number,
    unit: unitOf(at > 0 && word === "m" ? "min" : word),
  }));
  const isSound = terms.every(
    ({ number, unit }) => unit && looksNumeric(number) && (terms.length === 1 || unit.kind === "duration"),
  );
  return isSound && matches.map(([whole]) => whole).join("") === text
    ? (terms as { number: string; unit: Unit }[])
    : undefined;
}
