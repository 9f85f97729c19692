// The edges of an optimal tour that each candidate set lacks.
import { CANDIDATE_SETS } from "../../dist/solvers/candidates/sets.js";
import { inspectCandidates } from "../../dist/solvers/inspect-candidates.js";
import { markdownTable, mean } from "../support/script.js";
import { evolvedGroups, withOptimalTour } from "./subjects.js";

const SET_NAMES = Object.keys(CANDIDATE_SETS);

export async function missingEdges() {
  const rows = [];
  for (const { label, subjects } of evolvedGroups()) {
    const counts = [];
    for (const subject of subjects) {
      const { instance, against } = await withOptimalTour(subject);
      counts.push(SET_NAMES.map((set) => inspectCandidates(instance, { set, against }).missing.length));
    }
    const cells = SET_NAMES.map((_, set) => {
      const own = counts.map((each) => each[set]);
      return `${mean(own).toFixed(1)} (${Math.min(...own)} to ${Math.max(...own)})`;
    });
    rows.push([label, subjects.length, ...cells]);
  }
  return markdownTable(["missing edges, mean (range)", "instances", ...SET_NAMES], rows);
}
