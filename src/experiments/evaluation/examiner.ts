// Tests all that an evaluation compares: models, selectors by cross-validation, tables of choices, and the rule.
import { readSource } from "../../core/text/read.js";
import { mergeScenarios } from "../../models/data/merge.js";
import { describeRuns } from "../../models/measure.js";
import { checkModelFits, listSome, type Model, type SelectorKind } from "../../models/model.js";
import { loadModel } from "../../models/model-file.js";
import { checkModel } from "../../models/model-schema.js";
import { familyNumbers, goalOf, type Scenario } from "../../models/scenario.js";
import { seenInTraining } from "../../models/training/digests.js";
import { checkOptionsFit } from "../../models/training/train.js";
import { parseChoices } from "./choices.js";
import { type Entrant, inScenarioOrder, joinFolds, type TestedSelector, testModel } from "./cross-validate.js";
import { loadShippedData, trainingOptionsFrom } from "./extension.js";
import type { Field } from "./field.js";
import { DEFAULT_FOLDS, type Folds, foldsOf, type Split, splitAt } from "./folds.js";
import type { CheckedOptions } from "./options-schema.js";
import { replayCourse } from "./replay.js";
import type { TestedRule } from "./rule-baseline.js";
import type { Entrants } from "./scores.js";
import { inThreads } from "./thread-tasks.js";

/** Holds one evaluation's data, and gathers what the user should know of how each entrant was tested. */
export class Examiner {
  readonly notes: string[] = [];
  readonly models: Model[] = [];

  /** `recorded` is the field's scenario without estimates. */
  constructor(
    private readonly recorded: Scenario,
    private readonly field: Field,
    private readonly options: CheckedOptions,
  ) {}

  /** The verdict is on the first model, or else on the first selector. */
  async entrants(): Promise<Entrants> {
    const { model: models, selector: asked, choices, extend } = this.options;
    const usual = trainingOptionsFrom({ ...this.options, selector: undefined }).selector;
    const kinds = asked.length > 0 || (models.length > 0 && !extend) ? asked : [usual];
    const [given, tables]: [TestedSelector[], Entrant[]] = [[], []];
    for (const [at, model] of models.entries()) given.push(await this.testModel(model, at));
    for (const file of choices) tables.push(await this.testChoices(file));
    const splits = this.splits(kinds.length > 0);
    const [selector, ...others] = [...given, ...(await this.crossValidate(kinds, splits))];
    return { selector, rule: await this.testRule(splits), compared: [...others, ...tables] };
  }

  /** Models alone need folds only for the rule, so there the data's own may be unusable. */
  private splits(areNeeded: boolean): Split[] {
    const { recorded, field, options } = this;
    const splitBy = (folds?: Folds) =>
      foldsOf(recorded, folds, options.seed).map((fold) => splitAt(fold, recorded, field.scenario));
    if (areNeeded || options.folds !== undefined) return splitBy(options.folds);
    return new Set(familyNumbers(recorded)).size > 1 ? splitBy(DEFAULT_FOLDS) : [];
  }

  private async testModel(source: string | object, place: number): Promise<TestedSelector> {
    const { recorded, field, notes } = this;
    const file = typeof source === "string" ? source : undefined;
    const model = file === undefined ? checkModel(source) : await loadModel(file);
    const name = file ?? (place > 0 ? `model ${place + 1}` : "the model");
    const features = recorded.features.map((feature) => feature.name);
    checkModelFits(model, { owner: "the data", solvers: recorded.solvers, features }, file);
    const [own, scored] = [goalOf(model), goalOf(recorded)].map(describeRuns);
    if (model.goal && own !== scored) notes.push(`${name} was trained on the ${own}, and is scored on the ${scored}`);
    if (model.cutoff !== recorded.cutoff)
      notes.push(`${name} was trained at a cutoff of ${model.cutoff} s and is scored at ${recorded.cutoff} s`);
    const seen = seenInTraining(model, recorded);
    notes.push(...noteOnOverlap(name, recorded, seen));
    this.models.push(model);
    return { ...testModel(name, model, field.scenario), seen };
  }

  private async testChoices(file: string): Promise<Entrant> {
    const { scenario, standIns } = this.field;
    const { courses, notes } = parseChoices(await readSource(file, this.options), scenario);
    this.notes.push(...notes);
    return { name: file, replays: courses.map((course, row) => replayCourse(scenario, row, course, standIns)) };
  }

  /** All selectors meet the same folds. */
  private async crossValidate(kinds: SelectorKind[], splits: Split[]): Promise<TestedSelector[]> {
    if (kinds.length === 0) return [];
    const { folds, jobs, onFold, extend, narrowing } = this.options;
    const base = extend && (await loadShippedData(extend, narrowing));
    if (base) this.notes.push(...mergeScenarios([base, { scenario: this.recorded, notes: [] }]).notes);
    const tasks = kinds.flatMap((selector) => {
      const options = trainingOptionsFrom({ ...this.options, selector });
      checkOptionsFit(this.recorded, options);
      return splits.map((split) => ({ split, options, base }));
    });
    const results = await inThreads("testOnFold", tasks, { jobs, onDone: onFold });
    const method = `${splits.length}-fold cross-validation${folds === "group" ? " that leaves whole groups out" : ""}${extend ? `, with the runs of ${extend} added to training` : ""}`;
    return kinds.map((kind, at) =>
      joinFolds(kind, method, splits, results.slice(at * splits.length, (at + 1) * splits.length)),
    );
  }

  private async testRule(splits: Split[]): Promise<TestedRule | undefined> {
    const { recorded, field, options } = this;
    if (splits.length === 0 || recorded.features.length === 0 || recorded.solvers.length === 1) return undefined;
    const settings = { objective: field.objective, seed: options.seed };
    const tasks = [{ training: field.scenario }, ...splits].map((data) => ({ ...data, ...settings }));
    const [{ tree }, ...byFold] = await inThreads("testRule", tasks, { jobs: options.jobs });
    return {
      tree,
      replays: inScenarioOrder(
        splits,
        byFold.map(({ replays }) => replays),
      ),
    };
  }
}

function noteOnOverlap(model: string, { instances }: Scenario, seen?: boolean[]): string[] {
  if (!seen)
    return [
      `${model} does not record its training instances, so some of them may be among these; train it again to find out`,
    ];
  const names = instances.filter((_, row) => seen[row]).map(({ name }) => name);
  if (names.length === 0) return [];
  const which =
    names.length === instances.length
      ? `this very data (all ${names.length} instances)`
      : `${names.length} of these ${instances.length} instances (${listSome(names)})`;
  return [`${model} was trained on ${which}, so its score is too good; leave out --model to cross-validate`];
}
