// The instances of the study, and an optimal tour of each.
import { existsSync, mkdirSync } from "node:fs";
import { generate, readInstance, readTour, solve, writeTour } from "../../dist/index.js";
import { collection } from "../support/data.js";
import { projectPath, readTable } from "../support/script.js";

const TOURS = projectPath("bench/results/tours");

export const tableIn = (file) => readTable(projectPath(file));

export const published = ({ name, file, optimum }) => ({ name, file, optimum, load: () => readInstance(file) });

export const trainingSubjects = () =>
  tableIn("instances/manifest.csv").map((row) => ({
    ...row,
    name: row.instance,
    optimum: row.best_length,
    load: () => generate(row.recipe),
  }));

/** The evolved instances by group. Ours are the last mutants that each evolution accepted. */
export function evolvedGroups() {
  const [theirs, ours] = [collection("evolved").map(published), trainingSubjects()];
  return ["eax-friendly", "lkh-friendly"].flatMap((kind) => [
    { label: `${kind}, the paper's`, isOurs: false, subjects: theirs.filter(({ name }) => name.includes(kind)) },
    { label: `${kind}, ours`, isOurs: true, subjects: ours.filter(({ evolved }) => evolved === kind) },
  ]);
}

/** The instance with its published optimal tour, or else one of the best length known. */
export async function withOptimalTour({ name, file, optimum, load }) {
  const instance = await load();
  const found = `${TOURS}/${name.replace("/", "-")}.tour`;
  const known = [file?.replace(/\.tsp$/, ".opt.tour"), found].find((path) => path && existsSync(path));
  if (known) return { instance, against: await readTour(known, instance) };
  const { status, tour } = await solve(instance, { solver: "hybrid", target: optimum, threads: 2, cutoff: 300 });
  if (status !== "target") throw new Error(`${name}: no tour of length ${optimum} was found`);
  mkdirSync(TOURS, { recursive: true });
  writeTour(found, instance, tour);
  return { instance, against: tour };
}
