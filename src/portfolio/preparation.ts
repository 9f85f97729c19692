import { InputError } from "../core/errors.js";
import type { Instance } from "../instances/instance.js";
import { type Reduction, reduce } from "../instances/reduction/reduce.js";
import { type Circumstances, loadUserModel } from "./choice.js";
import type { Clock } from "./clock.js";
import { loadPortfolio } from "./load-portfolio.js";
import { createSolvers } from "./members.js";
import { AUTOMATIC, type SolveOptions } from "./options.js";
import { checkSolverIds } from "./portfolio.js";

/** Loads and checks all that a choice of solver depends on. */
export async function prepare(
  instance: Instance,
  options: SolveOptions,
  clock: Clock,
): Promise<{ circumstances: Circumstances; reduction: Reduction }> {
  if (!instance?.geometry) throw new InputError("expected an instance, from readInstance, fromPoints or fromMatrix");
  const { solver = AUTOMATIC } = options;
  const portfolio = await loadPortfolio(options.portfolio);
  if (solver !== AUTOMATIC) checkSolverIds(portfolio, [solver]);
  const solvers = createSolvers(portfolio, options);
  const model = options.model === undefined ? undefined : await loadUserModel(options.model, solvers);
  const reduction = reduce(instance);
  return { circumstances: { instance, problem: reduction.problem, solvers, clock, model }, reduction };
}
