import { InputError, type Place } from "../core/errors.js";
import { ask, type Cause } from "../core/questions.js";
import { POINT_METRICS, type ReadOptions, type Role } from "./options.js";
import { hasCoordinates } from "./titles.js";

/** Whether the values count from 0 or 1, in any order. */
export const isNumbering = (values: number[]): boolean => {
  const sorted = Float64Array.from(values).sort();
  return (sorted[0] === 0 || sorted[0] === 1) && sorted.every((value, at) => value === sorted[0] + at);
};

/**
 * The columns of rows that have no known header: two numbers are x and y, text is a name, and a third number in front
 * is an id if it counts the rows from 0 or 1. Anything else could be read in several ways.
 */
export function guessRoles(isNumeric: boolean[], firstColumn: () => number[], place: Place): Role[] {
  const numbers = isNumeric.filter(Boolean).length;
  if (numbers < 2) throw new InputError("expected TSPLIB, points with two numbers a row, or a square matrix", place);
  const hasId = numbers === 3 && isNumeric[0] && isNumbering(firstColumn());
  if (numbers > 2 && !hasId) {
    const cause = `it is not clear which of ${numbers} numbers in a row are the coordinates`;
    throw new InputError(
      ask(cause, "columns", "; name the columns, as in --columns id,x,y or --columns x,y,z, or give --as edges"),
      place,
    );
  }
  const forNumbers: Role[] = hasId ? ["id", "x", "y"] : ["x", "y"];
  const forText: Role[] = ["name"];
  return isNumeric.map((numeric) => (numeric ? forNumbers : forText).shift() ?? "-");
}

export const miscounted = (named: number, width: number) =>
  ask(`${named} columns are named, but there are ${width}`, "columns", "; in --columns, - skips one");

/** The roles with the coordinates that they lack in the first free columns, as an example for `--columns`. */
function exampleOf(roles: readonly Role[]): string {
  const once = roles.map((role, at): Role => (roles.indexOf(role) < at ? "-" : role));
  const axes: Role[] = once.includes("x") || once.includes("y") ? ["x", "y"] : ["lat", "lon"];
  const lacking = axes.filter((role) => !once.includes(role));
  const after = Math.min(
    once.findIndex((role) => axes.includes(role)),
    once.length - 2,
  );
  const example = once.map((role, at) => (role === "-" && at >= after ? (lacking.shift() ?? role) : role));
  return lacking.length > 0 || after < 0 ? "name,lat,lon" : example.join(",");
}

/** The metric, and the column of each axis. `isPlain` says that the axes are x and y, which may yet be degrees. */
export function axesOf(roles: readonly Role[], options: ReadOptions, place: Place) {
  const fail = (cause: string, example = roles) =>
    new InputError(ask(cause, "columns", `; name the columns, as in --columns ${exampleOf(example)}`), place);
  const repeated = roles.find((role, at) => role !== "-" && roles.indexOf(role) < at);
  if (repeated) throw fail(`there are two columns for ${repeated}`);
  if (!hasCoordinates(roles)) throw fail("there is neither x and y nor lat and lon");
  const [x, y, z, lat, lon] = (["x", "y", "z", "lat", "lon"] as const).map((role) => roles.indexOf(role));
  const [isPlane, isGlobe] = [x >= 0 && y >= 0, lat >= 0 && lon >= 0];
  if (isPlane && isGlobe && !options.metric)
    throw fail(
      "there are both x and y, and lat and lon",
      roles.map((role) => (/^[xyz]$/.test(role) ? "-" : role)),
    );
  const onGlobe = options.metric ? options.metric === "great-circle" : isGlobe;
  const metric = POINT_METRICS[options.metric ?? (onGlobe ? "great-circle" : "euclidean")];
  if (onGlobe) return { metric, axes: isGlobe ? [lat, lon] : [x, y], isPlain: !isGlobe };
  if (!isPlane && metric !== "EUCLIDEAN")
    throw fail(
      `the metric ${options.metric} needs x and y, since degrees of latitude and of longitude differ in length`,
      roles.map((role) => (role === "lon" ? "x" : role === "lat" ? "y" : role)),
    );
  return { metric, axes: isPlane ? [x, y, z].filter((column) => column >= 0) : [lon, lat], isPlain: isPlane };
}

/**
 * Whether plain x and y that are to be read as degrees have the longitude first. A value beyond 90 settles that. Else
 * titled columns have, as in a GIS, and bare ones have not, as people write them.
 */
export function isLongitudeFirst(
  axes: ArrayLike<number>[],
  labels: string[],
  isTitled: boolean,
  warn: (cause: Cause) => void,
): boolean {
  const [first, second] = axes.map((axis) => Array.from(axis).some((value) => Math.abs(value) > 90));
  const isFirst = first === second ? isTitled : first;
  const [lat, lon] = isFirst ? labels.toReversed() : labels;
  const cause = `${lat} is taken for the latitude, and ${lon} for the longitude`;
  if (first === second || isFirst !== isTitled)
    warn(ask(cause, "columns", "; --columns with lat and lon confirms or changes that"));
  return isFirst;
}

/**
 * Whether points with no word on their kind look like latitudes and longitudes, in either order. Tenths are too coarse
 * for degrees, unless the rows are named places with no title to say x and y.
 */
export function seemDegrees(axes: ArrayLike<number>[], hasNames: boolean, isTitled = true): boolean {
  const steps = hasNames && !isTitled ? 1 : 10;
  const spans = axes.slice(0, 2).map((axis) => {
    let [least, most, isWhole] = [axis[0], axis[0], true];
    for (let at = 0; at < axis.length; at++) {
      [least, most] = [Math.min(least, axis[at]), Math.max(most, axis[at])];
      isWhole &&= Number.isInteger(steps * axis[at]);
    }
    return { reach: Math.max(-least, most), width: most - least, isWhole };
  });
  const [near, far] = spans.map(({ reach }) => reach).sort((a, b) => a - b);
  const width = Math.max(spans[0].width, spans[1].width);
  if (near > 90 || far > 180 || far < 1 || spans.every(({ isWhole }) => isWhole)) return false;
  return far > 2 * width || (hasNames && width > 2);
}

export const DEGREES_HINT = ask(
  "these look like degrees, but are read as flat x and y",
  "metric",
  "; for latitude and longitude give --metric great-circle, or name the --columns",
);
