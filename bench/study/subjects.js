// The instances of the study, and an optimal tour of each.
import { existsSync, mkdirSync } from "node:fs";
import { readInstance, readTour, solve, writeTour } from "../../dist/index.js";
import { projectPath } from "../support/script.js";
import { paperMembers } from "../training/members.js";

const TOURS = projectPath("bench/results/tours");

/** The evolved instances that the model `paper` is trained on. */
export const evolved = paperMembers;

export const evolvedGroups = () =>
  Object.entries({ "EAX-friendly": "eax-friendly", "LKH-friendly": "lkh-friendly" }).map(([label, word]) => ({
    label,
    subjects: evolved().filter(({ name }) => name.includes(word)),
  }));

/** The instance with its published optimal tour, or else one of the best length known. */
export async function withOptimalTour({ name, file, optimum }) {
  const instance = await readInstance(file);
  const found = `${TOURS}/${name.replace("/", "-")}.tour`;
  const known = [file.replace(/\.tsp$/, ".opt.tour"), found].find(existsSync);
  if (known) return { instance, against: await readTour(known, instance) };
  const { status, tour } = await solve(instance, { solver: "hybrid", target: optimum, threads: 2, cutoff: 300 });
  if (status !== "target") throw new Error(`${name}: no tour of length ${optimum} was found`);
  mkdirSync(TOURS, { recursive: true });
  writeTour(found, instance, tour);
  return { instance, against: tour };
}
