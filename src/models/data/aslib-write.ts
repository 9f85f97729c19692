import { stringify } from "yaml";
import { type Goal, goalOf, type Scenario, type ScenarioInstance } from "../scenario.js";
import { formatArff } from "./arff.js";
import { LABELS_FILE, UNFINISHED_FILE } from "./aslib-tables.js";
import { RULED_OUT } from "./run-values.js";

const KEY = [
  ["instance_id", "STRING"],
  ["repetition", "NUMERIC"],
];

const KEPT_LABELS = ["group", "family", "digest"] as const;

const measureOf = ({ kind, measure = kind }: Goal): string => (kind === "time" ? "runtime" : measure);

function description(scenario: Scenario): string {
  const { name, cutoff, solvers, instances, features, featureGroups } = scenario;
  const goal = goalOf(scenario);
  const provides = (group: string) => features.filter((feature) => feature.group === group).map(({ name }) => name);
  const deterministic = (solver: number) =>
    instances.every((instance) => resultsOf(scenario, instance, solver).length === 1);
  const fields = {
    scenario_id: name,
    performance_measures: [measureOf(goal)],
    maximize: [goal.isNegated ?? false],
    performance_type: [goal.kind === "quality" ? "solution_quality" : "runtime"],
    ...(goal.gap && { gap_percent: goal.gap }),
    algorithm_cutoff_time: cutoff,
    algorithm_cutoff_memory: "?",
    features_cutoff_time: "?",
    features_cutoff_memory: "?",
    features_deterministic: features.map((feature) => feature.name),
    features_stochastic: null,
    number_of_feature_steps: featureGroups.length,
    default_steps: featureGroups.map((group) => group.name),
    feature_steps: Object.fromEntries(
      featureGroups.map(({ name, requires }) => [
        name,
        { provides: provides(name), ...(requires.length > 0 && { requires }) },
      ]),
    ),
    metainfo_algorithms: Object.fromEntries(
      solvers.map((id, solver) => [id, { configuration: "", deterministic: deterministic(solver) }]),
    ),
  };
  // Most readers of ASlib speak YAML 1.1, where no and on are truth values and 1_000 is a number.
  return stringify(fields, { aliasDuplicateObjects: false, compat: "yaml-1.1" });
}

/** The most common number of runs on an instance, the greater of equals, and at least one. */
function usualRepetitions(counts: number[]): number {
  const tally = new Map<number, number>();
  for (const count of counts) if (count > 0) tally.set(count, (tally.get(count) ?? 0) + 1);
  return [...tally].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 1;
}

/** ASlib has no word for a run that was stopped early or never made. */
const UNFINISHED = "other";

/** The value and the status of each of a solver's runs on an instance. */
function resultsOf(
  scenario: Scenario,
  { runs, censored, ruledOut }: ScenarioInstance,
  solver: number,
): [number, string][] {
  const { kind, isNegated } = goalOf(scenario);
  const isRuledOut = ruledOut?.includes(scenario.solvers[solver]);
  const finished = runs[solver].map((value): [number, string] => {
    if (kind === "quality") return [isNegated ? -value : value, isRuledOut ? RULED_OUT : "ok"];
    return value <= scenario.cutoff ? [value, "ok"] : [scenario.cutoff, isRuledOut ? RULED_OUT : "timeout"];
  });
  const stops = censored?.[solver].length || finished.length > 0 ? (censored?.[solver] ?? []) : [Number.NaN];
  return [...finished, ...stops.map((stop): [number, string] => [stop, UNFINISHED])];
}

function runRows(scenario: Scenario): (string | number)[][] {
  const { solvers, instances } = scenario;
  const results = instances.map((instance) => solvers.map((_, solver) => resultsOf(scenario, instance, solver)));
  const usual = solvers.map((_, solver) => usualRepetitions(results.map((own) => own[solver].length)));
  return instances.flatMap(({ name }, row) =>
    results[row].flatMap((own, solver) => {
      // A short list is repeated whole, which keeps its PAR10, since other readers want every repetition.
      const all = Array.from({ length: Math.ceil(usual[solver] / own.length) }, () => own).flat();
      return all.map((result, run) => [name, run + 1, solvers[solver], ...result]);
    }),
  );
}

/** The files of an ASlib scenario, by name. `folds` holds each instance's fold, from 1. */
export function aslibFiles(scenario: Scenario, folds?: number[]): Record<string, string> {
  const { name, instances, features, featureGroups } = scenario;
  const table = (relation: string, attributes: string[][], cells: (row: number) => (string | number)[]): string =>
    formatArff(
      `${relation}_${name}`,
      [...KEY, ...attributes],
      instances.map((instance, row) => [instance.name, 1, ...cells(row)]),
    );
  const numeric = (columns: { name: string }[]) => columns.map((column) => [column.name, "NUMERIC"]);
  const statusOf = (group: string, row: number): string => {
    const own = features.filter((feature) => feature.group === group);
    return own.length > 0 && own.every(({ values }) => Number.isNaN(values[row])) ? "other" : "ok";
  };
  const runAttributes = [
    ["algorithm", "STRING"],
    [measureOf(goalOf(scenario)), "NUMERIC"],
    ["runstatus", "{ok, timeout, memout, not_applicable, crash, other}"],
  ];
  const runs = runRows(scenario);
  const unfinished = runs.filter((row) => row.at(-1) === UNFINISHED).map((row) => row.slice(0, -1));
  const unfinishedAttributes = [...KEY, runAttributes[0], ["stopped_at", "NUMERIC"]];
  const labels = KEPT_LABELS.filter((label) => instances.some((instance) => instance[label] !== undefined));
  return {
    "description.txt": description(scenario),
    "algorithm_runs.arff": formatArff(`algorithm_runs_${name}`, [...KEY, ...runAttributes], runs),
    ...(unfinished.length > 0 && {
      [UNFINISHED_FILE]: formatArff(`unfinished_runs_${name}`, unfinishedAttributes, unfinished),
    }),
    ...(labels.length > 0 && {
      [LABELS_FILE]: table(
        "instance_labels",
        labels.map((label) => [label, "STRING"]),
        (row) => labels.map((label) => instances[row][label] ?? Number.NaN),
      ),
    }),
    "feature_values.arff": table("feature_values", numeric(features), (row) =>
      features.map(({ values }) => values[row]),
    ),
    "feature_costs.arff": table("feature_costs", numeric(featureGroups), (row) =>
      featureGroups.map(({ seconds }) => seconds[row]),
    ),
    "feature_runstatus.arff": table(
      "feature_runstatus",
      featureGroups.map((group) => [group.name, "{ok, timeout, memout, presolved, crash, other, unknown}"]),
      (row) => featureGroups.map((group) => statusOf(group.name, row)),
    ),
    ...(folds && { "cv.arff": table("cv", [["fold", "NUMERIC"]], (row) => [folds[row]]) }),
    "readme.txt": `${name}: ${instances.length} instances and ${scenario.solvers.length} solvers, exported by tspfolio.\n`,
  };
}
