// Where the work on the training set is done, and the members that it measures.
import { readFileSync } from "node:fs";
import { projectPath } from "../support/script.js";

export const workFolder = (...parts) => projectPath("bench/results/training", ...parts);

export const PORTFOLIO = JSON.parse(readFileSync(projectPath("portfolio/default.json"), "utf8"));

export const definitionOf = (id) => PORTFOLIO.solvers.find((solver) => solver.id === id);
