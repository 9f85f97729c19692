import { stringify } from "yaml";
import type { Scenario } from "../scenario.js";
import { formatArff } from "./arff.js";
import { usualRepetitions } from "./assemble.js";
import { RULED_OUT } from "./run-values.js";

const KEY = [
  ["instance_id", "STRING"],
  ["repetition", "NUMERIC"],
];

function description({ name, cutoff, solvers, instances, features, featureGroups }: Scenario): string {
  const provides = (group: string) => features.filter((feature) => feature.group === group).map(({ name }) => name);
  const deterministic = (solver: number) => instances.every(({ runs }) => runs[solver].length === 1);
  const fields = {
    scenario_id: name,
    performance_measures: ["runtime"],
    maximize: [false],
    performance_type: ["runtime"],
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

function runRows({ solvers, instances, cutoff }: Scenario): (string | number)[][] {
  const usual = solvers.map((_, solver) => usualRepetitions(instances.map(({ runs }) => runs[solver].length)));
  return instances.flatMap(({ name, runs, ruledOut }) =>
    runs.flatMap((times, solver) => {
      // A short list is repeated whole, which keeps its PAR10, or a reader would take it for missing runs.
      const all = Array.from({ length: Math.ceil(usual[solver] / times.length) }, () => times).flat();
      const failure = ruledOut?.includes(solvers[solver]) ? RULED_OUT : "timeout";
      return all.map((time, run) => [
        name,
        run + 1,
        solvers[solver],
        ...(time <= cutoff ? [time, "ok"] : [cutoff, failure]),
      ]);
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
    ["runtime", "NUMERIC"],
    ["runstatus", "{ok, timeout, memout, not_applicable, crash, other}"],
  ];
  return {
    "description.txt": description(scenario),
    "algorithm_runs.arff": formatArff(`algorithm_runs_${name}`, [...KEY, ...runAttributes], runRows(scenario)),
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
