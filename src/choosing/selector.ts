import { InputError } from "../core/errors.js";
import type { Slot } from "../models/schedule.js";
import type { Certainty } from "../solvers/search/stopping-rule.js";
import { type Choice, type ChoiceInput, chooseByModel, chooseByName, chooseOpening } from "./choice.js";
import { whyImpossible } from "./eligibility.js";
import { Failover } from "./failover.js";
import { type Following, follow } from "./follow.js";
import type { Policy, Seen } from "./policy.js";
import { allowanceFor, Proving, withoutSettling } from "./proving.js";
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
    const effort = proof === "required" ? Infinity : proof ? allowanceFor(problem, instance.dimension) : 0;
    if (!prover || effort === 0 || prover.id === solver) return [first, ...others];
    const proving = new Proving(prover.id, problem, effort, this.failover).beside(first);
    return [proving, ...(proof === "required" ? others.map(withoutSettling) : others)];
  }

  private async heuristics(): Promise<Policy[]> {
    const { input } = this;
    const { solver, threads } = this.settings;
    const named = input.members.find(({ id }) => id === solver);
    const opening = !named && threads === 1 ? chooseOpening(input) : undefined;
    this.choice = named ? chooseByName(named, input) : (opening ?? (await this.consultModel()));
    if (opening) return [this.openingThenModel()];
    return planThreads(this.choice, input.members, threads).map(({ schedule, team }) =>
      this.follow(schedule, { team, isAsked: named !== undefined }),
    );
  }

  private async *openingThenModel(): Policy {
    if (yield* this.follow(this.choice.schedule)) return "converged";
    this.choice = await this.consultModel();
    return yield* this.follow(this.choice.schedule);
  }

  private async consultModel(): Promise<Choice> {
    const started = performance.now();
    const spent = this.seen.runs.reduce((sum, { effort }) => sum + effort, 0);
    const featureSeconds = FEATURE_SHARE * this.settings.secondsLeft();
    const choice = await chooseByModel(this.input, { spent, featureSeconds });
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
