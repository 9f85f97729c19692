import { InputError, type Place } from "../../core/errors.js";
import { keyOf } from "../../core/text/table.js";
import type { PointMetric } from "../instance.js";
import type { ReadOptions, Role } from "./options.js";

const TITLES: [Role, RegExp][] = [
  ["id", /^(|id|no|nr|number|index|(node|city|point|stop|customer)(id|no|number)|node)$/],
  ["name", /^(name|label|title|city|town|place|location|stop|address|(city|place|location|stop)name)$/],
  ["x", /^((coord|pos)?x|x(coord(inate)?|pos)|easting)$/],
  ["y", /^((coord|pos)?y|y(coord(inate)?|pos)|northing)$/],
  ["z", /^((coord|pos)?z|z(coord(inate)?|pos))$/],
  ["lat", /^lat(itude)?(deg)?$/],
  ["lon", /^(lon|lng|long|longitude)(deg)?$/],
];
/** Among several columns of one role, these titles count first. */
const FOREMOST = ["id", "name"];

export const hasCoordinates = (roles: readonly Role[]): boolean =>
  (roles.includes("x") && roles.includes("y")) || (roles.includes("lat") && roles.includes("lon"));

/** What a header says of each column. */
export function rolesOfTitles(titles: string[]): Role[] {
  const keys = titles.map(keyOf);
  const roles = keys.map((key, at) =>
    key === "" && at > 0 ? "-" : (TITLES.find(([, title]) => title.test(key))?.[0] ?? "-"),
  );
  const first = (role: Role) => (keys.includes(role) ? keys.indexOf(role) : roles.indexOf(role));
  return roles.map((role, at) => (FOREMOST.includes(role) && at !== first(role) ? "-" : role));
}

const isNumbering = (values: number[]): boolean => {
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
    throw new InputError(`${cause}; name the columns, as in --columns id,x,y or --columns x,y,z`, place);
  }
  const forNumbers: Role[] = hasId ? ["id", "x", "y"] : ["x", "y"];
  const forText: Role[] = ["name"];
  return isNumeric.map((numeric) => (numeric ? forNumbers : forText).shift() ?? "-");
}

/** The metric, and the column of each axis. `isTitled` says that a header, not a guess, named x and y. */
export function axesOf(roles: readonly Role[], options: ReadOptions, isTitled: boolean, place: Place) {
  const fail = (cause: string) => new InputError(`${cause}; name the columns, as in --columns name,lat,lon`, place);
  const repeated = roles.find((role, at) => role !== "-" && roles.indexOf(role) < at);
  if (repeated) throw fail(`there are two columns for ${repeated}`);
  if (!hasCoordinates(roles)) throw fail("there is neither x and y nor lat and lon");
  const [x, y, z, lat, lon] = (["x", "y", "z", "lat", "lon"] as const).map((role) => roles.indexOf(role));
  const [isPlane, isGlobe] = [x >= 0 && y >= 0, lat >= 0 && lon >= 0];
  if (isPlane && isGlobe && !options.metric) throw fail("there are both x and y, and lat and lon");
  const onGlobe = options.metric ? options.metric === "great-circle" : isGlobe;
  if (onGlobe && !isGlobe && isTitled) throw fail("either of x and y could be the latitude");
  const metric: PointMetric = onGlobe ? "GREAT_CIRCLE" : "EUCLIDEAN";
  if (onGlobe) return { metric, axes: isGlobe ? [lat, lon] : [x, y] };
  return { metric, axes: isPlane ? [x, y, z].filter((column) => column >= 0) : [lon, lat] };
}
