import { InputError } from "../../core/errors.js";
import { type Tail, withEstimates } from "../data/estimate-runs.js";
import { MODEL_FORMAT, MODEL_VERSION, type Model, type Objective, type SelectorKind } from "../model.js";
import { SIZE } from "../opening.js";
import { FIRST_TURN } from "../review.js";
import { goalOf, keepFeatureGroups, type Scenario } from "../scenario.js";
import { quantile, toDigits } from "../statistics.js";
import { Contest, type Parts, type Trial } from "./contest.js";
import { fingerprint, instanceDigests } from "./digests.js";
import { featureSets } from "./feature-sets.js";
import { type FittedForests, type ForestOptions, fitForests, leafSizes } from "./forests.js";
import { affordableFeatureSets, chooseForQuality } from "./quality.js";
import { limitSize, smallestLeafThatFits } from "./size-limit.js";
import { type Study, type StudyTask, study } from "./study.js";
import { summarise } from "./summary.js";
import { composePolicy } from "./tiers.js";

export interface TrainingOptions extends ForestOptions, Pick<Model, "gapsBySize"> {
  /** Anything but `auto` is used whether or not it pays. */
  selector: SelectorKind;
  objective?: Objective;
  maxSolvers?: number;
  tail?: Tail;
}

export interface Training {
  model: Model;
  /** The best that the same training finds without looking at any feature. */
  withoutFeatures: Model;
}

/** Fine leaves for run times that repeat, coarse ones for noisy ones. */
const LEAF_SIZES = [3, 10];
/** Under a size limit, the leaves are made coarse enough for so many forests. A third is fitted in by thinning them. */
const FORESTS = 2;

function partsOf(forests: FittedForests | undefined, fitted?: Trial["fitted"]): Parts {
  const importance = (fitted ?? forests?.regression())?.importance ?? [];
  return {
    selector: fitted?.selector ?? { kind: "single-best" },
    featureGroups: forests?.featureGroups ?? [],
    features: forests?.features.map((feature, column) => ({ ...feature, importance: importance[column] })) ?? [],
    timeForests: forests?.timeForests,
  };
}

/** The features as the model stores them, each with its least and greatest value in training. */
function withRanges(features: Model["features"], data: Scenario): Model["features"] {
  return features.map((feature) => {
    const known = data.features.find(({ name }) => name === feature.name)?.values.filter(Number.isFinite) ?? [];
    const stored = { ...feature, importance: toDigits(feature.importance, 3) };
    return known.length > 0 ? { ...stored, range: [quantile(known, 0), quantile(known, 1)] } : stored;
  });
}

/** Throws if the options ask for what only times can give. */
export function checkOptionsFit(data: Scenario, { selector, objective }: Partial<TrainingOptions>): void {
  if (goalOf(data).kind !== "quality") return;
  const unfit =
    objective === "geometric"
      ? "--objective geometric"
      : ["regression", "pairwise"].includes(selector ?? "") && `--selector ${selector}`;
  if (unfit) throw new InputError(`${unfit} needs times, and this data holds a quality`, { file: data.name });
}

/** Training in two parts, so that the studies between them can be made in any thread. */
export class Trainer {
  private readonly contest: Contest;
  private readonly sets: Scenario[];
  private readonly leastLeaf: number;

  constructor(
    private readonly data: Scenario,
    private readonly options: TrainingOptions,
  ) {
    checkOptionsFit(data, options);
    const estimated = withEstimates(data, options.seed, options.tail);
    this.contest = new Contest(estimated, options.objective ?? "par10", options.maxSolvers);
    const { objective, isForQuality } = this.contest;
    const groups = this.contest.scenario.featureGroups.map(({ name }) => name);
    const scenario = keepFeatureGroups(
      this.contest.scenario,
      groups.filter((name) => name !== FIRST_TURN.group),
    );
    this.sets = isForQuality ? affordableFeatureSets(scenario) : featureSets(scenario, objective);
    this.leastLeaf = smallestLeafThatFits(data.instances.length, FORESTS, options.maxBytes);
  }

  /** The work on schedules. A quality needs none, which leaves too little to share out. */
  tasks(): StudyTask[] {
    return this.contest.isForQuality ? [] : this.neighbourForests();
  }

  /** One for each set of features and each size of leaf. */
  private neighbourForests(): StudyTask[] {
    const { selector, trees, seed } = this.options;
    const { objective, canJudge } = this.contest;
    if (selector === "neighbours" ? !canJudge : selector !== "auto" || this.contest.obstacle()) return [];
    const rows = this.data.instances.length;
    const sizes = new Set(LEAF_SIZES.map((size) => Math.min(Math.max(size, this.leastLeaf), Math.ceil(rows / 10))));
    return this.sets.flatMap((scenario) =>
      [...sizes].map((smallestLeaf) => ({ scenario, smallestLeaf, trees, seed, objective })),
    );
  }

  finish(studies: Study[]): Training {
    const { contest, options, data } = this;
    const { selector } = options;
    const blind = selector === "single-best" ? contest.singleBest : contest.bestWithoutFeatures();
    const best = studies.length > 0 ? composePolicy(contest, studies) : (this.forQuality() ?? this.classical());
    const obstacle = selector === "single-best" ? "none was asked for" : contest.obstacle();
    const goal = goalOf(data);
    const trainedOn = { name: data.name, instances: data.instances.length, sha256: fingerprint(data) };
    const assemble = (trial: Trial, parts: Parts): Model => ({
      format: MODEL_FORMAT,
      version: MODEL_VERSION,
      summary: summarise(contest, parts.selector, trial, obstacle, best),
      trainedOn: { ...trainedOn, digests: [...new Set(instanceDigests(data, parts.features).flat())].sort() },
      // Runs on instances that we have measured are timed to the optimum, unless they say otherwise.
      goal: data.features.some(({ name }) => name === SIZE) ? goal : data.goal,
      gapsBySize: options.gapsBySize,
      cutoff: data.cutoff,
      solvers: contest.solvers,
      schedule: trial.rules,
      ...parts,
      features: withRanges(parts.features, data),
      timeForests: parts.timeForests ?? [],
    });
    const selects = best && (selector !== "auto" || contest.selectionPays(best, blind));
    // After a fall-back there are time forests, so that `select` can still predict.
    const model = selects ? assemble(best, best.parts) : assemble(blind, partsOf(this.timeForests(1)[0]));
    return { model: limitSize(model, options.maxBytes), withoutFeatures: assemble(blind, partsOf(undefined)) };
  }

  private forQuality(): (Trial & { parts: Parts }) | undefined {
    const forests = this.contest.isForQuality ? this.neighbourForests() : [];
    return forests.length > 0 ? chooseForQuality(this.contest, forests) : undefined;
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
    if (this.contest.isForQuality) return [];
    const tasks = this.sets.flatMap((set) => leafSizes(set, this.options).map((leaf) => ({ set, leaf })));
    return tasks.slice(0, most).map(({ set, leaf }) => fitForests(set, leaf, this.options));
  }
}

/** Chooses a policy by out-of-bag results, so no data is set aside. */
export function train(data: Scenario, options: TrainingOptions): Training {
  const trainer = new Trainer(data, options);
  return trainer.finish(trainer.tasks().map((task) => study(task)));
}
