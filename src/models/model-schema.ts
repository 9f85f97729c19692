import * as z from "zod";
import { InputError } from "../core/errors.js";
import { checkStored, type Locate } from "../core/text/stored.js";
import type { Forest, TreeNode } from "./forest/format.js";
import {
  MODEL_FORMAT,
  MODEL_VERSION,
  type Model,
  type NeighbourSelector,
  OBJECTIVES,
  type QualitySelector,
  type Tier,
} from "./model.js";

/** The predictor recurses, so a deeper tree could overflow its stack. */
const DEEPEST_TREE = 1000;

const position = z.int().nonnegative();

const isPosition = (value: unknown, length: number) =>
  Number.isInteger(value) && Number(value) >= 0 && Number(value) < length;
const isListOf = (value: unknown, isItem: (item: unknown) => boolean): value is unknown[] =>
  Array.isArray(value) && value.length > 0 && value.every(isItem);

/** Checked by a walk rather than a recursive schema, which would take seconds on a large model. */
function treeFault(node: unknown, columns: number, leaves?: number, depth = 0): string | undefined {
  if (typeof node !== "object" || node === null) return "a node is missing";
  if (depth > DEEPEST_TREE) return `the tree is deeper than ${DEEPEST_TREE}`;
  const { distribution, splitColumn, splitValue, left, right } = node as Record<string, unknown>;
  if (distribution !== undefined && leaves !== undefined)
    return isPosition(distribution, leaves) ? undefined : "a leaf has no list of instances";
  if (distribution !== undefined) return Number.isFinite(distribution) ? undefined : "a leaf holds no number";
  if (!Number.isFinite(splitValue)) return "a split has no value";
  if (!isPosition(splitColumn, columns)) {
    return "a split names a column that the tree does not have";
  }
  return treeFault(left, columns, leaves, depth + 1) ?? treeFault(right, columns, leaves, depth + 1);
}

const forest = z.object({
  name: z.literal("RFRegression"),
  selectionMethod: z.literal("mean"),
  baseModel: z.object({
    isClassifier: z.literal(false),
    nEstimators: z.int().positive(),
    indexes: z.array(z.array(position).min(1)),
    estimators: z.array(
      z.object({ name: z.literal("DTRegression"), options: z.object({}), root: z.custom<TreeNode>() }),
    ),
  }),
});

/** Checked by a walk too, for the same reason. */
const lists = <Item>() =>
  z.custom<Item[]>((value) => Array.isArray(value) && value.length > 0, "expected a list that is not empty");

const tier = z.object({
  featureGroups: z.array(z.string()),
  features: z.array(position).min(1),
  forest,
  leaves: lists<number[]>(),
  agreement: z.array(z.number().nonnegative()).optional(),
  enoughUpTo: z.number().optional(),
});

const features = z.array(
  z.object({
    name: z.string(),
    whenMissing: z.number(),
    importance: z.number(),
    range: z.tuple([z.number(), z.number()]).optional(),
  }),
);

const schema = z.object({
  format: z.literal(MODEL_FORMAT),
  version: z.literal([1, 2, MODEL_VERSION]),
  summary: z.string(),
  trainedOn: z.object({
    name: z.string(),
    instances: z.int().positive(),
    sha256: z.string(),
    digests: z.array(z.string()).optional(),
  }),
  goal: z
    .object({
      kind: z.enum(["time", "effort", "quality"]),
      gap: z.number().optional(),
      measure: z.string().optional(),
      isNegated: z.boolean().optional(),
    })
    .optional(),
  gapsBySize: z.array(z.object({ fromCities: z.number(), gap: z.number() })).optional(),
  cutoff: z.number().positive(),
  solvers: z
    .array(
      z.object({
        id: z.string().min(1),
        par10: z.number().nonnegative(),
        typicalSeconds: z.number().positive(),
        value: z.number().optional(),
      }),
    )
    .min(1),
  featureGroups: z.array(z.string()),
  features,
  selector: z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("single-best") }),
    z.object({ kind: z.literal("regression") }),
    z.object({
      kind: z.literal("neighbours"),
      objective: z.enum(OBJECTIVES),
      runs: lists<(number | null)[][]>(),
      sizes: z.array(z.number().positive()).optional(),
      risk: z.array(z.number().positive().lt(1)),
      reserve: z.object({ rows: z.array(position), share: z.number().nonnegative().lt(1) }).optional(),
      tiers: z.array(tier).min(1),
      review: z.object({ solvers: z.array(position).min(1), features, tier }).optional(),
    }),
    z.object({ kind: z.literal("quality"), values: lists<number[]>(), tiers: z.array(tier).min(1) }),
    z.object({
      kind: z.literal("pairwise"),
      pairs: z.array(z.object({ first: position, second: position, forest })).min(1),
    }),
  ]),
  schedule: z.object({
    presolver: z.object({ solver: position, seconds: z.number().positive() }).optional(),
    turns: z
      .array(
        z.object({
          solver: position,
          seconds: z.number().positive(),
          role: z.enum(["presolver", "choice", "fallback"]),
        }),
      )
      .optional(),
    openings: z
      .array(
        z.object({
          solver: position,
          seconds: z.number().positive(),
          mostCities: z.number().optional(),
          asymmetric: z.boolean().optional(),
          matrix: z.boolean().optional(),
        }),
      )
      .optional(),
    handover: z
      .object({
        overrun: z.number().positive(),
        latestShare: z.number().positive().lt(1).optional(),
        coupling: z.array(z.array(z.number())),
      })
      .optional(),
  }),
  timeForests: z.array(forest),
}) satisfies z.ZodType<Model>;

function forestFault({ baseModel }: Forest, features: number, leaves?: number): string | undefined {
  const { nEstimators, indexes, estimators } = baseModel;
  if (estimators.length !== nEstimators || indexes.length !== nEstimators) return `it lacks its ${nEstimators} trees`;
  for (const [tree, { root }] of estimators.entries()) {
    const fault = indexes[tree].some((column) => column >= features)
      ? "it reads a feature that the model does not name"
      : treeFault(root, indexes[tree].length, leaves);
    if (fault) return `tree ${tree}: ${fault}`;
  }
  return undefined;
}

function runsFault({ runs, sizes, risk, reserve }: NeighbourSelector, solvers: number): string | undefined {
  const isTime = (time: unknown) => time === null || (Number.isFinite(time) && Number(time) >= 0);
  const isRow = (row: unknown) => isListOf(row, (times) => isListOf(times, isTime)) && row.length === solvers;
  if (!runs.every(isRow)) return "selector.runs: each instance needs a list of seconds for each solver";
  if (sizes && sizes.length !== runs.length) return "selector.sizes: there must be one for each instance";
  if (reserve?.rows.some((row) => row >= runs.length)) return "selector.reserve: it lists an instance that has no runs";
  return risk.length === solvers ? undefined : "selector.risk: there must be one for each solver";
}

function valuesFault({ values }: QualitySelector, solvers: number): string | undefined {
  const isRow = (row: unknown) => isListOf(row, Number.isFinite) && row.length === solvers;
  return values.every(isRow) ? undefined : "selector.values: each instance needs a number for each solver";
}

function tierFault(tier: Tier, instances: number, features: number): string | undefined {
  if (tier.features.some((column) => column >= features)) return "it reads a feature that the model does not name";
  if (tier.agreement && tier.agreement.length !== instances) return "it needs an agreement for each instance";
  return tier.leaves.every((leaf) => isListOf(leaf, (row) => isPosition(row, instances)))
    ? forestFault(tier.forest, tier.features.length, tier.leaves.length)
    : "a leaf lists an instance that has no runs";
}

function tiersFault(tiers: Tier[], instances: number, features: number): string | undefined {
  for (const [at, tier] of tiers.entries()) {
    const fault = tierFault(tier, instances, features);
    if (fault) return `selector.tiers.${at}: ${fault}`;
  }
  return undefined;
}

function reviewFault({ review, runs }: NeighbourSelector, solvers: number, features: number): string | undefined {
  if (!review) return undefined;
  const fault = review.solvers.some((solver) => solver >= solvers)
    ? "there is no such solver"
    : tierFault(review.tier, runs.length, features + review.features.length);
  return fault && `selector.review: ${fault}`;
}

/** What is wrong between the parts of a model, each of which has the right shape. */
function modelFault({ goal, solvers, features, selector, schedule, timeForests }: Model): string | undefined {
  const pairs = selector.kind === "pairwise" ? selector.pairs : [];
  if (new Set(solvers.map(({ id }) => id)).size < solvers.length) return "solvers: an id is repeated";
  for (const rule of ["presolver", "openings", "turns"] as const) {
    if ([schedule[rule] ?? []].flat().some(({ solver }) => solver >= solvers.length))
      return `schedule.${rule}: there is no such solver`;
  }
  const coupling = schedule.handover?.coupling;
  if (coupling && [coupling, ...coupling].some(({ length }) => length !== solvers.length)) {
    return "schedule.handover.coupling: there must be a row and a column for each solver";
  }
  if (pairs.some(({ first, second }) => first === second || Math.max(first, second) >= solvers.length)) {
    return "selector.pairs: a pair is not two of the model's solvers";
  }
  const isForQuality = goal?.kind === "quality";
  if (solvers.some(({ value }) => isForQuality === (value === undefined)))
    return "solvers: each has a value under a goal of quality, and none otherwise";
  if (selector.kind !== "single-best" && isForQuality !== (selector.kind === "quality"))
    return "selector.kind: it does not suit the goal";
  if (selector.kind === "neighbours")
    return (
      runsFault(selector, solvers.length) ??
      tiersFault(selector.tiers, selector.runs.length, features.length) ??
      reviewFault(selector, solvers.length, features.length)
    );
  if (selector.kind === "quality")
    return valuesFault(selector, solvers.length) ?? tiersFault(selector.tiers, selector.values.length, features.length);
  const needsForests = selector.kind !== "single-best" || timeForests.length > 0;
  if (needsForests && timeForests.length !== solvers.length) return "timeForests: there must be one for each solver";
  const forests = [
    ...timeForests.map((forest, index) => ({ place: `timeForests.${index}`, forest })),
    ...pairs.map(({ forest }, index) => ({ place: `selector.pairs.${index}`, forest })),
  ];
  for (const { place, forest } of forests) {
    const fault = forestFault(forest, features.length);
    if (fault) return `${place}: ${fault}`;
  }
  return undefined;
}

/** The model in `data`, or an InputError that names the first thing wrong with it. */
export function checkModel(data: unknown, locate?: Locate): Model {
  const model = checkStored({ noun: "model", format: MODEL_FORMAT, version: MODEL_VERSION, schema }, data, locate);
  const fault = modelFault(model);
  if (fault) throw new InputError(`the model is wrong at ${fault}`, locate?.(fault.split(":")[0].split(".")));
  return model;
}
