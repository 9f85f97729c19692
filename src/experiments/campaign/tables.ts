import { join } from "node:path";
import { formatCsv } from "../../core/text/rows.js";
import { writeAtomically } from "../../core/text/write.js";
import { featureTable } from "../../features/table.js";
import { formatOptima } from "../../formats/optima-file.js";
import { FILES } from "./campaign-file.js";
import type { Ledger } from "./ledger.js";

/** Writes the tables that people and `train` read. They can always be written again from the journal. */
export function writeTables(folder: string, ledger: Ledger): void {
  const { instances, settings } = ledger.campaign;
  const place = new Map(instances.map(({ name }, at) => [name, at]));
  const byPlace = (a: string, b: string) => (place.get(a) ?? 0) - (place.get(b) ?? 0);
  const inOrder = <T>(byName: Map<string, T>) => new Map([...byName].sort(([a], [b]) => byPlace(a, b)));
  const runs = ledger
    .results()
    .sort((a, b) => byPlace(a.instance, b.instance))
    .map(({ instance, solver, seed, status, seconds, length, error }) => [
      ...[instance, solver, seed, status, seconds, length],
      ...[ledger.targetOf(instance), settings.cutoff, error],
    ]);
  const header = ["instance", "solver", "seed", "status", "seconds", "length", "target", "cutoff", "error"];
  writeAtomically(join(folder, FILES.runs), formatCsv([header, ...runs]));
  writeAtomically(join(folder, FILES.features), formatCsv(featureTable(inOrder(ledger.features))));
  writeAtomically(join(folder, FILES.optima), formatOptima(inOrder(ledger.lengths)));
}
