import { join } from "node:path";
import { formatCsv } from "../../core/text/rows.js";
import { writeAtomically } from "../../core/text/write.js";
import { featureTable } from "../../features/table.js";
import { formatOptima } from "../../formats/optima-file.js";
import { targetAt } from "../../instances/target.js";
import { type CampaignRow, campaignTable } from "../../models/data/campaign-rows.js";
import { FILES } from "./campaign-file.js";
import type { Ledger } from "./ledger.js";
import { axisOf } from "./standing.js";

function runRows(ledger: Ledger): CampaignRow[] {
  const { instances, members, settings } = ledger.campaign;
  const places = new Map(members.map(({ id }, place) => [id, place]));
  const placeOf = (solver: string) => places.get(solver) as number;
  return instances.flatMap(({ name, group, digest }) => {
    const { best = 0, proven } = ledger.of(name);
    const { gap } = settings;
    const shared = { best, proven, gap, group, digest, target: targetAt(best, gap), measure: axisOf(settings) };
    return [...ledger.standingsOn(name).values()]
      .map(({ entry, status, seconds, effort, cutoff }): CampaignRow => {
        const { definition, model } = members[placeOf(entry.solver)];
        return { ...entry, ...shared, status, seconds, effort, cutoff, definition, model };
      })
      .sort((a, b) => a.seed - b.seed || placeOf(a.solver) - placeOf(b.solver));
  });
}

/** Writes the tables that people and `train` read. They can always be written again from the journal. */
export function writeTables(folder: string, ledger: Ledger): void {
  const known = <Key extends "features" | "best">(key: Key) =>
    new Map(
      ledger.campaign.instances.flatMap(({ name }) => {
        const value = ledger.of(name)[key];
        return value === undefined ? [] : [[name, value] as const];
      }),
    );
  writeAtomically(join(folder, FILES.runs), formatCsv(campaignTable(runRows(ledger))));
  writeAtomically(join(folder, FILES.features), formatCsv(featureTable(known("features"))));
  writeAtomically(join(folder, FILES.optima), formatOptima(known("best")));
}
