// The PAR10 of the paper's five solvers on the evolved instances, from the training set's runs.
import { markdownTable, mean, readTable } from "../support/script.js";
import { PAPER_CUTOFF, PAPER_SOLVERS } from "../training/members.js";
import { TABLES } from "../training/tables.js";
import { evolvedGroups } from "./subjects.js";

export function solverTimes() {
  const runs = readTable(TABLES.paper.runs);
  const rows = evolvedGroups().map(({ label, subjects }) => {
    const names = new Set(subjects.map(({ name }) => name));
    const cells = PAPER_SOLVERS.map((id) => {
      const own = runs.filter(({ instance, solver }) => solver === id && names.has(instance));
      const solved = own.filter(({ status }) => status !== "cutoff");
      const par10 = mean(own.map(({ status, seconds }) => (status === "cutoff" ? 10 * PAPER_CUTOFF : seconds)));
      return `${par10.toFixed(1)} (${solved.length}/${own.length})`;
    });
    return [label, ...cells];
  });
  return markdownTable([`PAR10 (runs solved), cutoff ${PAPER_CUTOFF} s`, ...PAPER_SOLVERS], rows);
}
