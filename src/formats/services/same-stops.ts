// A matrix is a TSP only if its origins are its destinations, in one order.
import { InputError } from "../../core/errors.js";
import { checkSize } from "../../instances/limits.js";
import { toNumber } from "../lists.js";
import { at, type Reply } from "./reply.js";

/** In degrees. A service may move a stop to the road differently as an origin and as a destination. */
const SAME_PLACE = 0.001;
/** For the same reason, the way from a stop to itself may be this long, in metres or seconds. */
const LONGEST_STAY = { distance: 50, duration: 60 };
const METRES: Record<string, number> = { m: 1, km: 1000, mi: 1609.344 };

export const degreesOf = (place: unknown, axis: number): number =>
  typeof at(place, axis) === "number" ? Number(at(place, axis)) : Number.NaN;

/** NaN where a place is not given. */
function degreesApart(a: unknown, b: unknown): number {
  if (typeof a === "string") return a === b ? 0 : Number.POSITIVE_INFINITY;
  return Math.max(...[0, 1].map((axis) => Math.abs(degreesOf(a, axis) - degreesOf(b, axis))));
}

/** Why origin and destination number `stop` are two places, if they are. */
function whyApart({ origins, destinations, measures, distanceUnit = "m" }: Reply, stop: number): string | undefined {
  const apart = origins && destinations ? degreesApart(origins[stop], destinations[stop]) : Number.NaN;
  if (apart === 0) return undefined;
  if (apart > SAME_PLACE) return "lie apart";
  const twin = destinations?.findIndex((other) => degreesApart(origins?.[stop], other) < apart / 10) ?? -1;
  if (twin >= 0) return `differ, and that origin is destination ${twin + 1}`;
  const measure = measures.distance ? "distance" : "duration";
  const [unit, stay] = [measure === "distance" ? distanceUnit : "s", toNumber(measures[measure]?.(stop, stop)[0])];
  return stay * (METRES[unit] ?? 1) > LONGEST_STAY[measure] ? `are ${stay} ${unit} apart` : undefined;
}

export function checkSameStops(reply: Reply, file?: string): void {
  const [rows, columns] = reply.shape;
  const refuse = (fact: string) =>
    new InputError(`this reply of ${reply.service} has ${fact}; ask for the same stops as both, in one order`, {
      file,
    });
  checkSize(rows, true, { file });
  if (rows !== columns) throw refuse(`${rows} origins and ${columns} destinations`);
  for (let stop = 0; stop < rows; stop++) {
    const why = whyApart(reply, stop);
    if (why) throw refuse(`other origins than destinations (origin ${stop + 1} and destination ${stop + 1} ${why})`);
  }
}
