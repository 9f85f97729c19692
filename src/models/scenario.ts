/** A failed run counts this many cutoffs. */
export const PENALTY = 10;

/** Features that are computed, and paid for, together. */
export interface FeatureGroup {
  name: string;
  /** Groups that have to be computed first. */
  requires: string[];
  /** The cost on each instance; zeros where none was recorded. */
  seconds: number[];
}

export interface Feature {
  name: string;
  group: string;
  /** The value on each instance; NaN where it is missing. */
  values: number[];
}

export interface ScenarioInstance {
  name: string;
  /** The kind of instance, for breaking results down. */
  group?: string;
  /** Relatives share a family, and are never split between training and test data. */
  family?: string;
  fold?: string;
  /** Of its content, whatever its name and format, where the data gives one. */
  digest?: string;
  /** For each solver, the seconds to the target of its finished runs, if it has any; Infinity for a run that failed. */
  runs: number[][];
  /** For each solver, the seconds at which further runs were stopped, short of both the target and the cutoff. */
  censored?: number[][];
  /** The solvers that do not apply to it, which is known before any runs. */
  ruledOut?: string[];
}

/** What the numbers in `runs` are. Effort counts in seconds' worth. A quality is any finite value, the lower the better. */
export interface Goal {
  kind: "time" | "effort" | "quality";
  /** A run succeeds within this many percent of the best length. */
  gap?: number;
  /** The name of a quality. */
  measure?: string;
  /** Whether that is one to maximise, so that the values are its negatives. */
  isNegated?: boolean;
}

/** The quality of a tour: how many percent it is longer than the best one known. */
export const EXCESS_LENGTH = "excess_length";

/** Real runs of a selector, which is no solver to choose from. */
export interface SelectorRuns {
  name: string;
  /** The digest of its model. */
  model: string;
  /** On each instance, as for a solver, and with the features' cost. */
  runs: number[][];
}

/** All that a selector is trained and judged on. It knows nothing of the TSP. */
export interface Scenario {
  name: string;
  cutoff: number;
  solvers: string[];
  instances: ScenarioInstance[];
  features: Feature[];
  featureGroups: FeatureGroup[];
  /** Whether the times were given as the means of runs, whose spread is then unknown. */
  hasOnlyMeans?: boolean;
  /** By default the time to the optimum. */
  goal?: Goal;
  selectorRuns?: SelectorRuns[];
}

export const goalOf = ({ goal }: Pick<Scenario, "goal">): Goal => goal ?? { kind: "time" };

export function describeGoal({ kind, gap, measure = "quality", isNegated }: Goal): string {
  if (kind !== "quality") return `${kind} to ${gap ? `within ${gap}% of the best length` : "the optimum"}`;
  return measure === EXCESS_LENGTH
    ? "excess length in percent at the cutoff"
    : `${isNegated ? "negated " : ""}${measure}`;
}

/** How often nothing is known of a solver on an instance, and how many runs were stopped early. */
export function unfinishedRuns({ instances }: Scenario): { unknown: number; censored: number } {
  const counts = { unknown: 0, censored: 0 };
  for (const { runs, censored } of instances) {
    for (const [solver, { length: finished }] of runs.entries()) {
      const stopped = censored?.[solver].length ?? 0;
      counts.censored += stopped;
      if (finished + stopped === 0) counts.unknown++;
    }
  }
  return counts;
}

export function par10(runs: number[], cutoff: number): number {
  let total = 0;
  for (const seconds of runs) total += seconds <= cutoff ? seconds : PENALTY * cutoff;
  return total / runs.length;
}

/** PAR10, or the mean of a quality, by solver and then by instance. It counts only finished runs, and is NaN without any. */
export function par10Table({ solvers, instances, cutoff, goal }: Scenario): number[][] {
  const limit = goal?.kind === "quality" ? Number.POSITIVE_INFINITY : cutoff;
  return solvers.map((_, solver) => instances.map(({ runs }) => par10(runs[solver], limit)));
}

/** The positions of the solvers that may be given a turn on an instance: at least one. */
export function eligibleOn({ ruledOut = [] }: ScenarioInstance, solvers: string[]): number[] {
  const eligible = [...solvers.keys()].filter((solver) => !ruledOut.includes(solvers[solver]));
  return eligible.length > 0 ? eligible : [...solvers.keys()];
}

/** The least PAR10 on each instance. */
export function virtualBest(table: number[][]): number[] {
  return table[0].map((_, row) => Math.min(...table.map((times) => times[row])));
}

/** The cost on each instance of computing the named groups. */
export function featureCosts({ instances, featureGroups }: Scenario, names: string[]): number[] {
  const groups = featureGroups.filter(({ name }) => names.includes(name));
  return instances.map((_, row) => groups.reduce((total, { seconds }) => total + seconds[row], 0));
}

/** The named groups and all that they require, in the scenario's order. */
export function withRequirements({ featureGroups }: Scenario, names: string[]): string[] {
  const wanted = new Set(names);
  for (const name of wanted) {
    for (const required of featureGroups.find((group) => group.name === name)?.requires ?? []) wanted.add(required);
  }
  return featureGroups.map(({ name }) => name).filter((name) => wanted.has(name));
}

/** A number for each instance, 0 upwards without gaps, that relatives share. */
export function familyNumbers({ instances }: Scenario): number[] {
  const numbers = new Map<string | number, number>();
  return instances.map(({ family }, row) => {
    const number = numbers.get(family ?? row) ?? numbers.size;
    numbers.set(family ?? row, number);
    return number;
  });
}

export function keepInstances(scenario: Scenario, rows: number[]): Scenario {
  const pick = <T>(items: T[]): T[] => rows.map((row) => items[row]);
  const selectorRuns = scenario.selectorRuns?.map((selector) => ({ ...selector, runs: pick(selector.runs) }));
  return {
    ...scenario,
    instances: pick(scenario.instances),
    features: scenario.features.map((feature) => ({ ...feature, values: pick(feature.values) })),
    featureGroups: scenario.featureGroups.map((group) => ({ ...group, seconds: pick(group.seconds) })),
    ...(selectorRuns && { selectorRuns }),
  };
}

/** The scenario with just these solvers, in this order. */
export function keepSolvers(scenario: Scenario, solvers: string[]): Scenario {
  const columns = solvers.map((solver) => scenario.solvers.indexOf(solver));
  const pick = (lists: number[][]) => columns.map((column) => lists[column]);
  const instances = scenario.instances.map((instance) => ({
    ...instance,
    runs: pick(instance.runs),
    ...(instance.censored && { censored: pick(instance.censored) }),
  }));
  return { ...scenario, solvers, instances };
}

/** The scenario with just the features of these groups. A group that they require stays too, as a cost. */
export function keepFeatureGroups(scenario: Scenario, names: string[]): Scenario {
  const paid = withRequirements(scenario, names);
  return {
    ...scenario,
    features: scenario.features.filter(({ group }) => names.includes(group)),
    featureGroups: scenario.featureGroups.filter(({ name }) => paid.includes(name)),
  };
}
