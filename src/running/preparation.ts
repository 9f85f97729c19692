import type { ChoiceInput } from "../choosing/choice.js";
import { AUTOMATIC, checkSolverIds } from "../choosing/portfolio.js";
import { inSlices, nextSlice } from "../core/time-slices.js";
import type { Instance } from "../instances/instance.js";
import { type Reduction, reduceInSteps } from "../instances/reduction/reduce.js";
import { asEndPoints } from "../instances/segments.js";
import { limitFeature } from "../models/limit.js";
import { checkModelFits, listSome, type Model } from "../models/model.js";
import { Planner } from "../models/planner.js";
import type { EmbeddedName } from "../models/shipped.js";
import { TEXT as OUTLINE } from "../models/shipped-outline.js";
import type { Member } from "../solvers/member.js";
import { usualEffortToConverge } from "../solvers/search/stopping-rule.js";
import type { Host } from "./host.js";
import { stopsWhenConverged } from "./job.js";
import { createMembers, loadPortfolio } from "./members.js";
import type { SolveOptions } from "./options.js";

/** From this size on the optimum is out of reach, so that without a target the model `large` chooses. */
const LARGE_FROM = 3000;

/** On a matrix of that size, LKH has set itself up and done some work by then. The time grows with the cells. */
const AMPLE_SECONDS = 20;

/** With ample time for a matrix, the default model's choice among all members ends shorter than what suits short cutoffs. */
function isForLength({ dimension, geometry }: Instance, { target }: SolveOptions, horizon: number): boolean {
  const isAmple = geometry.metric === "EXPLICIT" && horizon >= AMPLE_SECONDS * (dimension / LARGE_FROM) ** 2;
  return dimension >= LARGE_FROM && target === undefined && !isAmple;
}

/** The tests check the shipped models, so that no solve has to. */
function shipped(instance: Instance, options: SolveOptions, horizon: number) {
  const plannerOf = (name: EmbeddedName) => async () =>
    new Planner((await import("../models/shipped-model.js")).shippedModel(name));
  return {
    planner: plannerOf("default"),
    outline: () => new Planner(JSON.parse(OUTLINE)),
    forLength: isForLength(instance, options, horizon) ? plannerOf("large") : undefined,
    canMeasure: true,
  };
}

/** Reads and checks a user's model. One that was trained on features of another make runs without any. */
async function loadUserModel(
  host: Host,
  source: string | Model,
  members: Member[],
  { onWarning, features: given }: SolveOptions,
) {
  const file = typeof source === "string" ? source : undefined;
  const model =
    file === undefined ? (await import("../models/model-schema.js")).checkModel(source) : await host.readModel(file);
  const features = model.features.map(({ name }) => name);
  checkModelFits(model, { owner: "the portfolio", solvers: members.map(({ id }) => id), features }, file);
  const unknown = (await import("../choosing/prediction.js")).unknownFeatures(model, given);
  if (unknown.length > 0) {
    onWarning?.(
      `${file ?? "the model"}: tspfolio does not compute the features ${listSome(unknown)}, so the solvers keep their order from training`,
    );
  }
  const planner = new Planner(model);
  return { planner: async () => planner, outline: () => planner, canMeasure: unknown.length === 0 };
}

/** Loads and checks all that a choice of solver depends on. */
export async function prepare(
  host: Host,
  instance: Instance,
  options: SolveOptions,
  horizon: number,
  reduced?: Reduction,
): Promise<{ input: ChoiceInput; reduction: Reduction }> {
  const { solver = AUTOMATIC } = options;
  const portfolio = await loadPortfolio(host, options.portfolio);
  if (solver !== AUTOMATIC) checkSolverIds(portfolio, [solver]);
  const members = createMembers(host, portfolio, options);
  const model = options.model ?? (solver === AUTOMATIC ? portfolio.model : undefined);
  const own =
    model === undefined ? shipped(instance, options, horizon) : await loadUserModel(host, model, members, options);
  await nextSlice();
  const reduction = reduced ?? (await inSlices(reduceInSteps(instance)));
  const usual = usualEffortToConverge(reduction.problem, options.certainty);
  return {
    input: {
      instance: asEndPoints(reduction.minimised),
      problem: reduction.problem,
      members,
      horizon,
      expectedEnd: stopsWhenConverged(options) ? usual : undefined,
      given: { ...limitFeature(horizon, instance.dimension), ...options.features },
      ...own,
    },
    reduction,
  };
}
