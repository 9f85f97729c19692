import { arrange, LONGEST_PRESOLVER_SHARE } from "../handover.js";
import type { ScheduleRules } from "../model.js";
import { eligibleOn, familyNumbers, par10Table, type Scenario } from "../scenario.js";
import type { Forecast } from "../schedule.js";
import { simulate } from "../simulate.js";
import { logSeconds, mean, toDigits } from "../statistics.js";
import { cautiously, gainOver } from "./gain.js";

export interface TunedSchedule {
  rules: ScheduleRules;
  /** PAR10 on each instance, feature costs included. */
  costs: number[];
}

const OVERRUNS = [0.5, 1, 1.5, 2, 3, 5, 10, 20, 50, 100];
const LATEST_SHARES = [undefined, 0.9];
const PRESOLVER_SHARES = [0.0001, 0.0003, 0.001, 0.003, 0.01, 0.03, 0.06, 0.1, LONGEST_PRESOLVER_SHARE];
/** Standard errors that a rule must clear. There are many more presolvers than handovers to be lucky with. */
const HANDOVER_CAUTION = 0.5;
const PRESOLVER_CAUTION = 1.5;

/** The least-squares slope of each solver's prediction error on each other's. */
function couplingOf(scenario: Scenario, forecasts: Forecast[]): number[][] {
  const errors = par10Table(scenario).map((times, solver) =>
    times.map((time, row) => logSeconds(time) - logSeconds(forecasts[row].seconds[solver])),
  );
  const product = (a: number[], b: number[]): number => mean(a.map((value, row) => value * b[row]));
  return errors.map((a) => errors.map((b) => Math.round((100 * product(a, b)) / (product(a, a) + 1e-6)) / 100));
}

/** The rules that serve these forecasts best: first the handover, then a presolver, then the handover again. */
export function tuneSchedule(scenario: Scenario, forecasts: Forecast[], featureCosts: number[]): TunedSchedule {
  const { cutoff, instances, solvers } = scenario;
  const families = familyNumbers(scenario);
  const allowed = forecasts.map((forecast, row) => {
    const eligible = eligibleOn(instances[row], solvers);
    return { ...forecast, ranking: forecast.ranking.filter((solver) => eligible.includes(solver)) };
  });
  const replay = (rules: ScheduleRules): TunedSchedule => ({
    rules,
    costs: instances.map(({ runs }, row) => {
      const start = featureCosts[row];
      return simulate(arrange(rules, allowed[row], cutoff - start, cutoff), runs, { start, cutoff }).par10;
    }),
  });

  function improve(base: TunedSchedule, changes: ScheduleRules[], caution: number): TunedSchedule {
    let best = { tuned: base, gain: 0 };
    for (const change of changes) {
      const tuned = replay({ ...base.rules, ...change });
      const gain = cautiously(gainOver(base.costs, tuned.costs, families), caution);
      if (gain > best.gain) best = { tuned, gain };
    }
    return best.tuned;
  }

  const coupling = couplingOf(scenario, forecasts);
  const handovers = LATEST_SHARES.flatMap((latestShare) =>
    OVERRUNS.map((overrun) => ({ handover: { overrun, latestShare, coupling } })),
  );
  const presolvers = solvers.flatMap((_, solver) =>
    PRESOLVER_SHARES.map((share) => ({ presolver: { solver, seconds: toDigits(share * cutoff, 3) } })),
  );
  const { rules } = improve(improve(replay({}), handovers, HANDOVER_CAUTION), presolvers, PRESOLVER_CAUTION);
  return improve(replay(rules.presolver ? { presolver: rules.presolver } : {}), handovers, HANDOVER_CAUTION);
}
