import { InputError } from "../core/errors.js";
import { firstTurnEffort, firstTurnFeatures } from "../features/first-turn.js";
import { remainderOf, untilReview } from "../models/review.js";
import type { Slot } from "../models/schedule.js";
import type { Certainty } from "../solvers/search/stopping-rule.js";
import { allowanceFor } from "./allowance.js";
import {
  type Choice,
  type ChoiceInput,
  chooseByModel,
  chooseByName,
  chooseOpening,
  type ModelChoiceOptions,
} from "./choice.js";
import { whyImpossible } from "./eligibility.js";
import { Failover } from "./failover.js";
import { type Following, follow } from "./follow.js";
import type { Policy, Seen } from "./policy.js";
import { Proving, withoutSettling } from "./proving.js";
import { Settling } from "./settling.js";
import { planThreads } from "./threads.js";

/** Features are given up once they have used this share of the time that was left. */
const FEATURE_SHARE = 0.3;

export interface SelectorSettings {
  /** The member that the user has named, if any. */
  solver?: string;
  threads: number;
  /** Whether the solve ends once it has converged, and how sure it has to be. */
  stopWhenConverged: boolean;
  certainty?: Certainty;
  fallback: boolean;
  /** `required` ends the solve only with a proof. `if-quick` tries for one where it may come as soon as convergence. */
  proof?: "required" | "if-quick";
  secondsLeft(): number;
  onWarning?(message: string): void;
}

/** Makes the policies of one solve, and remembers what it has chosen. */
export class Selector {
  /** The latest. There is one as soon as there are policies. */
  choice!: Choice;
  /** What the features and the model have taken. */
  seconds = 0;
  readonly failover: Failover;

  constructor(
    private readonly input: ChoiceInput,
    private readonly seen: Seen,
    private readonly settings: SelectorSettings,
  ) {
    this.failover = new Failover(() => (settings.fallback ? this.choice.ranking : []), settings.onWarning);
  }

  /** One for each thread. */
  async policies(): Promise<Policy[]> {
    const { instance, problem, members } = this.input;
    const { proof, solver, stopWhenConverged, certainty } = this.settings;
    const prover = members.find((member) => member.proves && !whyImpossible(member, problem));
    if (proof === "required" && !prover) {
      const unfit = members.find(({ proves }) => proves);
      const cause = unfit
        ? `${unfit.id} cannot run: ${whyImpossible(unfit, problem)}`
        : "the portfolio lacks the search exact";
      throw new InputError(`there can be no proof, since ${cause}`);
    }
    const [schedule, ...others] = await this.heuristics();
    const settles = stopWhenConverged && others.length === 0 && !members.some(({ id }) => id === solver);
    const first = settles ? new Settling(problem, this.seen, certainty).over(schedule) : schedule;
    if (!prover || !proof || prover.id === solver) return [first, ...others];
    const allowance = () =>
      proof === "required" ? Infinity : allowanceFor(problem, instance.dimension, this.choice.allowance);
    const proving = new Proving(prover.id, problem, allowance, this.failover).beside(first);
    return [proving, ...(proof === "required" ? others.map(withoutSettling) : others)];
  }

  private async heuristics(): Promise<Policy[]> {
    const { input } = this;
    const { solver, threads } = this.settings;
    const named = input.members.find(({ id }) => id === solver);
    const opening = !named && threads === 1 ? chooseOpening(input) : undefined;
    this.choice = named ? chooseByName(named, input) : (opening ?? (await this.consultModel()));
    if (!named && threads === 1) return [this.byModel(opening?.schedule)];
    return planThreads(this.choice, input.members, threads).map(({ schedule, team }) =>
      this.follow(schedule, { team, isAsked: named !== undefined }),
    );
  }

  /** Any opening, the model's plan, and from the end of a first turn that has something to show, its second plan. */
  private async *byModel(opening: Slot[] = []): Policy {
    if (opening.length > 0) {
      if (yield* this.follow(opening)) return "converged";
      this.choice = await this.consultModel();
    }
    const { schedule, prediction: earlier, reviewers = [] } = this.choice;
    const effort = firstTurnEffort(this.input.problem.size);
    const before = effort && earlier?.expected && untilReview(schedule, reviewers, effort, opening);
    if (!before) return yield* this.follow(schedule);
    if (yield* this.follow(before)) return "converged";

    const { solver } = before[before.length - 1];
    const { runs, best } = this.seen;
    const shown = firstTurnFeatures(runs.find(({ member }) => member === solver)?.restarts ?? [], best.bound);
    this.choice = await this.consultModel({ earlier, solver, shown });
    return yield* this.follow(remainderOf(this.choice.schedule, [...opening, ...before]));
  }

  private async consultModel(review?: ModelChoiceOptions["review"]): Promise<Choice> {
    const started = performance.now();
    // A second plan is made for the whole time, and its first turns are then skipped.
    const spent = review ? 0 : this.seen.runs.reduce((sum, { effort }) => sum + effort, 0);
    const featureSeconds = FEATURE_SHARE * this.settings.secondsLeft();
    const choice = await chooseByModel(this.input, { spent, featureSeconds, review });
    this.seconds += (performance.now() - started) / 1000;
    return choice;
  }

  private follow(schedule: Slot[], more: Partial<Following> = {}): Policy {
    const { seen, failover, input, choice } = this;
    const { predictions, prediction } = choice;
    return follow(schedule, {
      seen,
      failover,
      size: input.problem.size,
      predictions,
      hints: prediction?.hints,
      ...more,
    });
  }
}
