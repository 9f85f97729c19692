import { createHash } from "node:crypto";
import { MODEL_FORMAT, MODEL_VERSION, type Model, type Objective, type SELECTOR_KINDS } from "../model.js";
import type { Scenario } from "../scenario.js";
import { toDigits } from "../statistics.js";
import { Contest, type Trial } from "./contest.js";
import { featureSets } from "./feature-sets.js";
import { type FittedForests, type ForestOptions, fitForests, leafSizes } from "./forests.js";
import { limitSize, smallestLeafThatFits } from "./size-limit.js";
import { type Study, type StudyTask, study } from "./study.js";
import { summarise } from "./summary.js";
import { composePolicy } from "./tiers.js";

export interface TrainingOptions extends ForestOptions {
  /** Anything but `auto` is used whether or not it pays. */
  selector: (typeof SELECTOR_KINDS)[number];
  objective?: Objective;
  maxSolvers?: number;
}

export interface Training {
  model: Model;
  /** The best that the same training finds without looking at any feature. */
  withoutFeatures: Model;
}

/** Numbers pass through String, as JSON would write both a failure and a missing value as null. */
export function fingerprint({ cutoff, solvers, instances, features }: Scenario): string {
  const data = [cutoff, solvers, instances.map(({ name, runs }) => [name, runs]), features];
  const text = JSON.stringify(data, (_, value) => (typeof value === "number" ? String(value) : value));
  return createHash("sha256").update(text).digest("hex");
}

/** Fine leaves for run times that repeat, coarse ones for noisy ones. */
const LEAF_SIZES = [3, 10];
/** The forest of neighbours stands for three: on log times, on raw PAR10, and on leads. */
const KINDS_OF_TREE = 3;

type Parts = Pick<Model, "selector" | "features" | "featureGroups"> & Partial<Pick<Model, "timeForests">>;

function partsOf(forests: FittedForests | undefined, fitted?: Trial["fitted"]): Parts {
  const importance = (fitted ?? forests?.regression())?.importance ?? [];
  return {
    selector: fitted?.selector ?? { kind: "single-best" },
    featureGroups: forests?.featureGroups ?? [],
    features:
      forests?.features.map((feature, column) => ({ ...feature, importance: toDigits(importance[column], 3) })) ?? [],
    timeForests: forests?.timeForests,
  };
}

/** Training in two parts, so that the studies between them can be made in any thread. */
export class Trainer {
  private readonly contest: Contest;
  private readonly sets: Scenario[];

  constructor(
    private readonly data: Scenario,
    private readonly options: TrainingOptions,
  ) {
    this.contest = new Contest(data, options.objective ?? "par10", options.maxSolvers);
    this.sets = featureSets(this.contest.scenario, this.contest.gapSeconds, this.contest.objective);
  }

  /** A forest of neighbours for each set of features and each size of leaf. */
  tasks(): StudyTask[] {
    const { selector, trees, seed, maxBytes } = this.options;
    const { objective, canJudge } = this.contest;
    if (selector === "neighbours" ? !canJudge : selector !== "auto" || this.contest.obstacle()) return [];
    const rows = this.data.instances.length;
    const least = smallestLeafThatFits(rows, KINDS_OF_TREE, maxBytes);
    const sizes = new Set(LEAF_SIZES.map((size) => Math.min(Math.max(size, least), Math.ceil(rows / 10))));
    return this.sets.flatMap((scenario) =>
      [...sizes].map((smallestLeaf) => ({ scenario, smallestLeaf, trees: KINDS_OF_TREE * trees, seed, objective })),
    );
  }

  finish(studies: Study[]): Training {
    const { contest, options } = this;
    const { selector } = options;
    const blind = selector === "single-best" ? contest.singleBest : contest.bestWithoutFeatures();
    const best = studies.length > 0 ? composePolicy(contest, studies) : this.classical();
    const obstacle = selector === "single-best" ? "none was asked for" : contest.obstacle();
    const assemble = (trial: Trial, parts: Parts): Model => ({
      format: MODEL_FORMAT,
      version: MODEL_VERSION,
      summary: summarise({ solvers: contest.solvers, selector: parts.selector }, trial, obstacle, best),
      trainedOn: { name: this.data.name, instances: this.data.instances.length, sha256: fingerprint(this.data) },
      cutoff: this.data.cutoff,
      solvers: contest.solvers,
      schedule: trial.rules,
      ...parts,
      timeForests: parts.timeForests ?? [],
    });
    const selects = best && (selector !== "auto" || contest.selectionPays(best, blind));
    // After a fall-back there are time forests, so that `select` can still predict.
    const model = selects ? assemble(best, best.parts) : assemble(blind, partsOf(this.timeForests(1)[0]));
    return { model: limitSize(model, options.maxBytes), withoutFeatures: assemble(blind, partsOf(undefined)) };
  }

  /** A regression or pairwise selector, if one was asked for. */
  private classical(): (Trial & { parts: Parts }) | undefined {
    const { selector } = this.options;
    if (
      (selector !== "regression" && selector !== "pairwise") ||
      this.contest.solvers.length === 1 ||
      this.sets.length === 0
    )
      return undefined;
    const trial = this.contest.bestSelector(this.timeForests(), selector);
    return { ...trial, parts: partsOf(trial.forests, trial.fitted) };
  }

  private timeForests(most?: number): FittedForests[] {
    const tasks = this.sets.flatMap((set) => leafSizes(set, this.options).map((leaf) => ({ set, leaf })));
    return tasks.slice(0, most).map(({ set, leaf }) => fitForests(set, leaf, this.options));
  }
}

/** Chooses a policy by out-of-bag results, so no data is set aside. */
export function train(data: Scenario, options: TrainingOptions): Training {
  const trainer = new Trainer(data, options);
  return trainer.finish(trainer.tasks().map(study));
}
