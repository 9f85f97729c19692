// The portfolio that a tuning hands over, and the selector that goes with it.
import { join } from "node:path";
import { PORTFOLIO_VERSION, type Portfolio, type SolverDefinition } from "../../choosing/portfolio.js";
import { formatCsv } from "../../core/text/rows.js";
import { writeAtomically } from "../../core/text/write.js";
import type { Features } from "../../features/compute.js";
import { featureTable } from "../../features/table.js";
import type { Model } from "../../models/model.js";
import { loadData } from "../evaluation/load-data.js";
import { train } from "../evaluation/workflow.js";
import { familiesOf } from "./candidates.js";
import type { History } from "./history.js";
import type { Lineup } from "./hydra.js";
import type { Tuning } from "./tuning-file.js";

/** A few dozen instances need no more. */
const TREES = 30;

export interface Outcome {
  portfolio: Portfolio;
  /** By the id that a solver had in the races, the one that it has in the portfolio. */
  names: Map<string, string>;
}

/** The new members under readable names, and then all that were given, which stand by for proofs and failures. */
export function assemblePortfolio(history: History, { members, rival }: Lineup, given: Portfolio): Outcome {
  const names = new Map([...members, rival].map((id) => [id, id]));
  const taken = new Set(given.solvers.map(({ id }) => id));
  const added = members
    .filter((id) => !taken.has(id))
    .map((raced) => {
      const solver = history.solvers.get(raced) as SolverDefinition;
      const family = familiesOf(history.given).find((one) => one.pointOf(solver))?.name;
      let id = `${family}-tuned`;
      for (let count = 2; taken.has(id); count++) id = `${family}-tuned-${count}`;
      taken.add(id);
      names.set(raced, id);
      return { ...solver, id, description: `${family} with tuned settings` };
    });
  return {
    names,
    portfolio: { format: given.format, version: PORTFOLIO_VERSION, solvers: [...added, ...given.solvers] },
  };
}

/** Trains on the runs made after the races. Their tables stay in the folder, for `train` and `evaluate`. */
export async function trainSelector(
  history: History,
  { names }: Outcome,
  instances: string[],
  tuning: Tuning,
): Promise<Model> {
  const { files, settings, jobs } = tuning;
  const tables = { runs: join(files.folder, "runs.csv"), features: join(files.folder, "features.csv") };
  const rows = instances.flatMap((instance) =>
    [...names].flatMap(([raced, id]) =>
      history
        .runsOf(raced, instance, "final")
        .map(({ seed, status, seconds }) => [instance, id, seed, status, seconds, settings.cutoff]),
    ),
  );
  const features = new Map(instances.map((instance) => [instance, history.features.get(instance) as Features]));
  writeAtomically(tables.runs, formatCsv([["instance", "solver", "seed", "status", "seconds", "cutoff"], ...rows]));
  writeAtomically(tables.features, formatCsv(featureTable(features)));
  return train(await loadData(tables), { objective: "geometric", trees: TREES, seed: settings.seed, jobs });
}
