import { InputError } from "../core/errors.js";
import type { Instance } from "../instances/instance.js";
import { type Reduction, reduce } from "../instances/reduction/reduce.js";
import { checkModelFits, listSome, type Model } from "../models/model.js";
import type { Solver } from "../solvers/solver.js";
import type { Circumstances } from "./choice.js";
import type { Clock } from "./clock.js";
import type { Host } from "./host.js";
import { loadPortfolio } from "./load-portfolio.js";
import { createSolvers } from "./members.js";
import { AUTOMATIC, type SolveOptions } from "./options.js";
import { checkSolverIds } from "./portfolio.js";

/** Reads and checks a user's model. One that was trained on features of another make runs without any. */
async function loadUserModel(host: Host, source: string | Model, solvers: Solver[], { onWarning }: SolveOptions) {
  const file = typeof source === "string" ? source : undefined;
  const model =
    file === undefined ? (await import("../models/model-schema.js")).checkModel(source) : await host.readModel(file);
  const features = model.features.map(({ name }) => name);
  checkModelFits(model, { owner: "the portfolio", solvers: solvers.map(({ id }) => id), features }, file);
  const unknown = (await import("./prediction.js")).unknownFeatures(model);
  if (unknown.length > 0) {
    onWarning?.(
      `${file ?? "the model"}: tspfolio does not compute the features ${listSome(unknown)}, so the solvers keep their order from training`,
    );
  }
  return { model, canMeasure: unknown.length === 0 };
}

/** Loads and checks all that a choice of solver depends on. */
export async function prepare(
  host: Host,
  instance: Instance,
  options: SolveOptions,
  clock: Clock,
): Promise<{ circumstances: Circumstances; reduction: Reduction }> {
  if (!instance?.geometry) throw new InputError("expected an instance, from readInstance, fromPoints or fromMatrix");
  const { solver = AUTOMATIC } = options;
  const portfolio = await loadPortfolio(host, options.portfolio);
  if (solver !== AUTOMATIC) checkSolverIds(portfolio, [solver]);
  const solvers = createSolvers(host, portfolio, options);
  const own =
    options.model === undefined ? { canMeasure: true } : await loadUserModel(host, options.model, solvers, options);
  const reduction = reduce(instance);
  return { circumstances: { instance, problem: reduction.problem, solvers, clock, ...own }, reduction };
}
