// Training on a user's runs together with those behind a shipped model.
import { InputError } from "../../core/errors.js";
import { packagePath } from "../../core/package-path.js";
import type { LoadedScenario } from "../../models/data/assemble.js";
import { atAllCutoffs } from "../../models/limit.js";
import { keepFeatureGroups, keepSolvers, type Scenario } from "../../models/scenario.js";
import { SHIPPED, type ShippedModel, type ShippedName } from "../../models/shipped.js";
import type { TrainingOptions } from "../../models/training/train.js";
import { loadData } from "./load-data.js";
import type { Narrowing, TrainOptions } from "./options.js";

async function scenarioOf({ tables, lengths }: ShippedModel): Promise<Scenario> {
  const source = { runs: packagePath(tables.runs), features: packagePath(tables.features) };
  if (!lengths) return (await loadData(source)).scenario;
  const { cutoffs, featureGroups } = lengths;
  const scored = await Promise.all(
    cutoffs.map((cutoff) => loadData({ ...source, goal: "length", cutoff, featureGroups })),
  );
  return atAllCutoffs(scored.map(({ scenario }) => scenario));
}

/** The runs and features that a shipped model was trained on, less the solvers and feature groups that are not wanted. */
export async function loadShippedData(name: ShippedName, narrowing: Narrowing = {}): Promise<LoadedScenario> {
  const scenario = await scenarioOf(SHIPPED[name]);
  const { solvers, featureGroups, withoutFeatureGroups } = narrowing;
  const ids = scenario.solvers.filter((id) => solvers?.includes(id) ?? true);
  if (ids.length === 0)
    throw new InputError(`--solvers names none of those of ${name}: ${scenario.solvers.join(", ")}`);
  const groups = scenario.featureGroups
    .map((group) => group.name)
    .filter((group) => (featureGroups?.includes(group) ?? true) && !withoutFeatureGroups?.includes(group));
  return { scenario: keepFeatureGroups(keepSolvers(scenario, ids), groups), notes: [] };
}

/** The options that were given, then those of the model that is extended, then the defaults. */
export function trainingOptionsFrom(given: TrainOptions & Pick<TrainingOptions, "trees" | "seed">): TrainingOptions {
  const { extend, trees, seed, maxSolvers } = given;
  const shipped = extend && SHIPPED[extend].training;
  const {
    selector = shipped?.selector ?? "auto",
    objective = shipped?.objective,
    maxBytes = shipped?.maxBytes,
  } = given;
  return {
    selector,
    objective,
    maxBytes,
    trees,
    seed,
    maxSolvers,
    gapsBySize: shipped?.gapsBySize,
    tail: shipped?.tail,
  };
}
