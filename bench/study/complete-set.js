// How small a candidate set can be that provably holds every optimal tour.
import { readInstance } from "../../dist/index.js";
import { inspectCandidates } from "../../dist/solvers/inspect-candidates.js";
import { markdownTable, mean, median } from "../support/script.js";
import { evolvedGroups } from "./subjects.js";

const SETS = ["alpha", "popmusic", "complete"];

export async function completeSet() {
  const rows = [];
  for (const { label, subjects } of evolvedGroups()) {
    const sizes = [];
    for (const { name, file } of subjects) {
      const instance = await readInstance(file);
      sizes.push(SETS.map((set) => inspectCandidates(instance, { set }).edges.length / instance.dimension));
      console.error(`${name}: ${sizes.at(-1).join(" ")}`);
    }
    const [alpha, popmusic, complete] = SETS.map((_, set) => sizes.map((each) => each[set]));
    const range = `${Math.min(...complete).toFixed(1)} to ${Math.max(...complete).toFixed(1)}`;
    const means = [alpha, popmusic, complete].map((own) => mean(own).toFixed(1));
    rows.push([label, subjects.length, ...means, median(complete).toFixed(1), range]);
  }
  return markdownTable(["edges a city, mean", "instances", ...SETS, "its median", "its range"], rows);
}
