import { arrange } from "./handover.js";
import { qualityFrom } from "./measure.js";
import { type Model, reviewOf } from "./model.js";
import { turnsFor } from "./neighbours.js";
import { fits, type Outline } from "./opening.js";
import { complete, type Forecast, type Slot, withRounds } from "./schedule.js";

export interface PlanOptions {
  /** The seconds that are left for solving. */
  cutoff: number;
  /** When the solve is likely to end by itself, if it has no target. The turns aim at the best tour by then. */
  expectedEnd?: number;
  /** The solvers that may run, at least one; by default the model's. Those that it does not know are ranked last. */
  solvers?: readonly string[];
}

export interface Plan {
  /**
   * For the allowed solvers that the model knows: the predicted seconds, of which more than the model's cutoff make a
   * failure likely, or the predicted quality.
   */
  predictions: Record<string, number>;
  /** The allowed solvers, best first. */
  ranking: string[];
  schedule: Slot[];
}

export function forecastWithoutFeatures({ solvers, goal }: Model): Forecast {
  return {
    seconds: solvers.map(({ typicalSeconds }) => typicalSeconds),
    ...(goal?.kind === "quality" && { values: solvers.map(({ value = 0 }) => value) }),
    ranking: solvers.map((_, solver) => solver),
    isBlind: true,
  };
}

/** The turns for so many seconds. The forecast ranks only the solvers that may run, and there may be no turn for those. */
type Scheduler = (forecast: Forecast, available: number, expectedEnd: number) => Slot<number>[];

/** Each way in which a model file can state its schedule, as a scheduler. The first that has any turns is followed. */
function translate({ version, selector, schedule, cutoff, goal }: Model): Scheduler[] {
  // For the best result at the cutoff, the first in the ranking takes all the time.
  if (goal?.kind === "quality") return [];
  const schedulers: Scheduler[] = [];
  if (selector.kind === "neighbours") {
    schedulers.push(({ neighbours, ranking }, available, expectedEnd) => {
      if (!neighbours) return [];
      const solvers = ranking.toSorted((a, b) => a - b);
      const turnsWithin = (seconds: number) => turnsFor(selector, neighbours, solvers, seconds, cutoff);
      if (version < 3) return complete(turnsWithin(available), available, cutoff);
      return complete(withRounds(turnsWithin(Math.min(available, expectedEnd)), ranking), available);
    });
  }
  const { turns = [] } = schedule;
  schedulers.push(({ ranking }, available) => {
    const allowed = turns.filter(({ solver }) => ranking.includes(solver));
    return allowed.length > 0 ? complete(allowed, available, cutoff) : [];
  });
  // A selector's rules were tuned to its predictions, and do not carry over to typical times.
  const rulesFor = ({ isBlind }: Forecast) => (isBlind && selector.kind !== "single-best" ? {} : schedule);
  return [...schedulers, (forecast, available) => arrange(rulesFor(forecast), forecast, available, cutoff)];
}

/**
 * A loaded model, of any version, as the one thing that `solve` runs and `evaluate` scores: a list of turns, of which the
 * first may come before any feature.
 */
export class Planner {
  private readonly ids: string[];
  private readonly schedulers: Scheduler[];

  constructor(readonly model: Model) {
    this.ids = model.solvers.map(({ id }) => id);
    this.schedulers = translate(model);
  }

  /** The solvers whose first turn makes the model decide again. */
  get reviewers(): string[] {
    return reviewOf(this.model)?.solvers.map((solver) => this.ids[solver]) ?? [];
  }

  /** The turn before any feature, if there is one for this instance. */
  opening(outline: Outline, allowed: readonly string[]): Slot | undefined {
    const { ids } = this;
    const opening = this.model.schedule.openings?.find(
      (one) => fits(one, outline) && allowed.includes(ids[one.solver]),
    );
    return opening && { solver: ids[opening.solver], seconds: opening.seconds, role: "presolver" };
  }

  /** `expected` is undefined when there are no features. */
  plan(expected: Forecast | undefined, options: PlanOptions): Plan {
    const { cutoff, expectedEnd = cutoff, solvers: allowed = this.ids } = options;
    const { ids, model } = this;
    const blind = forecastWithoutFeatures(model);
    const basis = model.selector.kind !== "single-best" && expected ? expected : blind;
    const known = basis.ranking.filter((solver) => allowed.includes(ids[solver]));
    const ranking = [...known.map((solver) => ids[solver]), ...allowed.filter((id) => !ids.includes(id))];
    const { seconds, values } = expected ?? blind;
    const predicted = values?.map((value) => qualityFrom(value, model.goal)) ?? seconds;
    const predictions = Object.fromEntries(known.map((solver) => [ids[solver], predicted[solver]]));
    for (const scheduler of known.length > 0 ? this.schedulers : []) {
      const schedule = scheduler({ ...basis, ranking: known }, cutoff, expectedEnd).map((slot) => ({
        ...slot,
        solver: ids[slot.solver],
      }));
      if (schedule.length > 0) return { predictions, ranking, schedule };
    }
    return {
      predictions,
      ranking,
      schedule: [{ solver: ranking[0], seconds: Number.POSITIVE_INFINITY, role: "choice" }],
    };
  }
}
