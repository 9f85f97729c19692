// The large instances, each with the length that its gaps are measured from, where there is one.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatTsplib, generate } from "../../dist/index.js";
import { SIDE } from "../../dist/instances/generators/plane.js";
import { findInstance } from "../support/data.js";

/** An optimal tour of n uniform points in an area A is a little longer than this times √(nA) (Johnson and McGeoch). */
const UNIFORM_CONSTANT = 0.7124;

export const SUBJECTS = [
  ...["usa13509", "d18512", "pla85900"],
  ...["uniform-100000-1", "clustered-100000-1", "uniform-1000000-1", "clustered-1000000-1"],
];

const isRecipe = (name) => name.includes("-");

export const sizeOf = (name) => Number(/\d+/.exec(name)[0]);

export function referenceOf(name) {
  if (!isRecipe(name)) return findInstance(name).optimum;
  return name.startsWith("uniform") ? UNIFORM_CONSTANT * SIDE * Math.sqrt(sizeOf(name)) : undefined;
}

/** Gives a function from a name to its file. A generated one is written when it is first asked for. */
export function filesIn(folder) {
  const written = new Set();
  return (name) => {
    if (!isRecipe(name)) return findInstance(name).file;
    const file = join(folder, `${name}.tsp`);
    if (!written.has(name)) writeFileSync(file, formatTsplib(generate(name)));
    written.add(name);
    return file;
  };
}

/** A generated instance as a square of one degree on the equator, and the kilometres in one of its units. */
export function onEarth(name, folder) {
  const { x, y } = generate(name).geometry;
  const file = join(folder, `${name}.csv`);
  writeFileSync(file, ["lat,lon", ...Array.from(x, (east, city) => `${y[city] / SIDE},${east / SIDE}`)].join("\n"));
  return { file, kilometres: (6371.0088 * Math.PI) / 180 / SIDE };
}
