// A member's file: a public one as it is, or its recipe's instance in the form of its kind.
import { copyFileSync, existsSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Random } from "../../dist/core/random.js";
import { formatTsplib, generate } from "../../dist/index.js";
import { between, logBetween, SIDE } from "../../dist/instances/generators/plane.js";

const pointsOf = ({ x, y }) => Array.from(x, (across, city) => [across, y[city]]);
const rowsOf = ({ size, matrix }) =>
  Array.from({ length: size }, (_, row) => [...matrix.subarray(row * size, (row + 1) * size)]);

/** Each gives a JSON instance. */
const FORMS = {
  /** From a town to a continent, to five decimals. */
  earth(geometry, random) {
    const [south, west, degrees] = [between(random, -50, 40), between(random, -170, 140), logBetween(random, 0.1, 30)];
    const angle = (from, along) => Number((from + (degrees * along) / SIDE).toFixed(5));
    return pointsOf(geometry).map(([x, y]) => ({ lat: angle(south, y), lon: angle(west, x) }));
  },

  /** Distances with detours, which are the same both ways in every other matrix. */
  matrices(geometry, random) {
    const [points, detour, isSymmetric] = [pointsOf(geometry), logBetween(random, 0.1, 2), random.int(2) === 0];
    const matrix = points.map(([x, y]) =>
      points.map(([u, v]) => Math.round((Math.hypot(x - u, y - v) * (1 + detour * random.float())) / 100)),
    );
    return { matrix: matrix.map((row, a) => row.map((cost, b) => (isSymmetric && b < a ? matrix[b][a] : cost))) };
  },

  paths: (geometry, random) => ({
    ...(geometry.matrix ? { matrix: rowsOf(geometry) } : { points: pointsOf(geometry) }),
    path: [true, { start: 1 }, { start: 1, end: 2 }][random.int(3)],
  }),
};

/** Up to half of the cities move to the place of another. */
function withDuplicates(instance, random) {
  const { x, y } = instance.geometry;
  const places = Math.round(x.length * (1 - logBetween(random, 0.03, 0.5)));
  for (let city = places; city < x.length; city++) {
    const other = random.int(places);
    [x[city], y[city]] = [x[other], y[other]];
  }
  return instance;
}

function textOf({ kind, recipe, name }) {
  const [instance, random] = [generate(recipe), new Random(Number(name.split("-").at(-1)))];
  if (FORMS[kind]) return JSON.stringify(FORMS[kind](instance.geometry, random));
  return formatTsplib(kind === "duplicates" ? withDuplicates(instance, random) : instance);
}

/** Puts the file below the folder, unless it is there, and gives its path. */
export function placeFile(member, folder) {
  const path = join(folder, `${member.name}.${FORMS[member.kind] ? "json" : "tsp"}`);
  if (existsSync(path)) return path;
  mkdirSync(dirname(path), { recursive: true });
  const unfinished = `${folder}.new`;
  if (member.recipe) writeFileSync(unfinished, textOf(member));
  else copyFileSync(member.file, unfinished);
  renameSync(unfinished, path);
  return path;
}
