// The public data beside the checkout.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { projectPath } from "./script.js";

const DATA = process.env.TSPFOLIO_DATA ?? projectPath("../shared/data");

/** Where the listed length cannot be a target: linhp318's leaves out its fixed edge, and d657's needs other rounding. */
const CORRECTED_OPTIMA = { "tsplib/linhp318": 45214, "tsplib/d657": 48913 };

export function dataPath(...parts) {
  if (!existsSync(DATA)) throw new Error(`the public data is not in ${DATA}; name its folder in TSPFOLIO_DATA`);
  return join(DATA, ...parts);
}

const linesOf = (file) => readFileSync(file, "utf8").trim().split(/\r?\n/);

/** The instances of one folder that have an optimum, as `{name: "folder/stem", file, optimum}`. */
export function collection(folder) {
  const optima = new Map(linesOf(dataPath(folder, "optima.txt")).map((line) => line.split(/\s*:\s*/)));
  const home = existsSync(dataPath(folder, "instances")) ? dataPath(folder, "instances") : dataPath(folder);
  return readdirSync(home)
    .sort()
    .map((file) => ({ file, stem: file.replace(/\.a?tsp$/, "") }))
    .filter(({ stem }) => optima.has(stem))
    .map(({ file, stem }) => {
      const name = `${folder}/${stem}`;
      return { name, file: join(home, file), optimum: CORRECTED_OPTIMA[name] ?? Number(optima.get(stem)) };
    });
}

/** `folder/stem`, or a bare stem of TSPLIB or the evolved instances. */
export function findInstance(name) {
  const folders = name.includes("/") ? [name.split("/")[0]] : ["tsplib", "evolved"];
  const found = folders.flatMap(collection).find((known) => known.name === name || known.name.endsWith(`/${name}`));
  if (!found) throw new Error(`no instance ${name} in ${DATA}`);
  return found;
}

export const dimensionOf = ({ file }) => Number(/DIMENSION\s*:\s*(\d+)/.exec(readFileSync(file, "utf8"))[1]);

export const speedSuite = () =>
  linesOf(dataPath("speed-suite.csv"))
    .slice(1)
    .map((line) => findInstance(line.split(",")[0]));

/** TSPLIB's instances of 100 to 500 cities that are given by coordinates. */
export const smallSuite = () =>
  collection("tsplib").filter((instance) => {
    const size = dimensionOf(instance);
    return size >= 100 && size <= 500 && !/EDGE_WEIGHT_TYPE\s*:\s*EXPLICIT/.test(readFileSync(instance.file, "utf8"));
  });

/** Full of duplicate points, or of ties. */
export const TIED_INSTANCES = ["ecj2018/national-lu980", "ecj2018/national-rw1621", "tsplib/d2103"];

const lotOf = (text) => createHash("sha256").update(text).digest("hex");

/** The name alone decides whether an instance may be tuned on, so no sample of one half meets the other. */
const halfOf = ({ name }) => (TIED_INSTANCES.includes(name) || lotOf(name) < "8" ? "tuning" : "hold-out");

/** One half of these folders in a seeded order, which takes their kinds of instance in turn. */
export function drawFrom(folders, half, seed) {
  const drawn = new Map();
  return folders
    .flatMap(collection)
    .filter((instance) => halfOf(instance) === half && !instance.name.includes("/tsplib-"))
    .map((instance) => ({ instance, lot: lotOf(`${seed} ${instance.name}`) }))
    .sort((a, b) => (a.lot < b.lot ? -1 : 1))
    .map(({ instance }) => {
      const kind = instance.name.split("/")[1].split("-")[0];
      drawn.set(kind, (drawn.get(kind) ?? 0) + 1);
      return { instance, turn: drawn.get(kind) };
    })
    .sort((a, b) => a.turn - b.turn)
    .map(({ instance }) => instance);
}

export const sampleOf = (half, size, seed) => drawFrom(["ecj2018", "evolved-many"], half, seed).slice(0, size);
