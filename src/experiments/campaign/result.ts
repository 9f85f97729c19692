// What bench tells its caller at the end.
import { reaches } from "../../instances/target.js";
import { listSome } from "../../models/model.js";
import { par10 } from "../../models/scenario.js";
import type { Ledger } from "./ledger.js";
import type { BenchResult } from "./options.js";
import { axisOf, type Standing } from "./standing.js";

export const plannedRuns = ({ plan }: Ledger): number =>
  plan.instances.length * plan.members.length * plan.seeds.length;

export function warningsOf(ledger: Ledger): string[] {
  const { instances, settings, machines } = ledger.campaign;
  const warnings: string[] = [];
  const beaten = instances.filter(
    ({ name, optimum }) => optimum !== undefined && !reaches(optimum, ledger.of(name).best ?? optimum),
  );
  if (beaten.length > 0) warnings.push(`a run beat the given optimum of ${listSome(beaten.map(({ name }) => name))}`);
  const faults = new Map(ledger.results().flatMap(({ entry: { solver, error } }) => (error ? [[solver, error]] : [])));
  for (const error of faults.values()) warnings.push(`${error}; such runs count as failures`);

  const used = new Set(
    instances.flatMap(({ name }) => [...ledger.standingsOn(name).values()].map(({ entry }) => entry.machine)),
  );
  const differing = (trait: "processor" | "tspfolio") => [
    ...new Set([...used].map((id) => machines.find((machine) => machine.id === id)?.[trait] ?? "unrecorded")),
  ];
  if (differing("processor").length > 1 && !settings.byEffort)
    warnings.push(`the runs were timed on different processors: ${listSome(differing("processor"))}`);
  if (differing("tspfolio").length > 1) {
    const versions = listSome(differing("tspfolio"));
    warnings.push(`the runs are by different versions of tspfolio (${versions}); --redo replaces a solver's runs`);
  }
  return warnings;
}

export function resultOf(folder: string, ledger: Ledger, made: number): BenchResult {
  const { plan } = ledger;
  const { settings } = ledger.campaign;
  const results = ledger.results();
  const isCapped = ({ holdsTo }: Standing) => holdsTo < settings.cutoff;
  const solvers = plan.members.map((solver) => {
    const own = results.filter(({ entry }) => entry.solver === solver);
    const times = own.map(({ solvedAt = Number.POSITIVE_INFINITY }) => solvedAt);
    const [solved, capped] = [times.filter(Number.isFinite).length, own.filter(isCapped).length];
    return {
      solver,
      runs: own.length,
      solved,
      capped,
      par10: own.length > 0 && capped === 0 ? par10(times, settings.cutoff) : null,
    };
  });
  return {
    ...{
      folder,
      instances: plan.instances.length,
      proven: plan.instances.filter((name) => ledger.of(name).proven).length,
    },
    ...{ runs: results.length, planned: plannedRuns(ledger), made, complete: ledger.pending().length === 0 },
    ...{ measure: axisOf(settings), solvers },
  };
}
