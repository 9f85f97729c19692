import type { Scenario } from "../scenario.js";
import { assembleScenario, type LoadedScenario } from "./assemble.js";
import { LABELS, type Labels, type Recording, type RunRecord } from "./records.js";

function recordingOf(scenario: Scenario): Recording {
  const {
    name: file,
    cutoff,
    goal,
    hasOnlyMeans,
    solvers,
    instances,
    features,
    featureGroups,
    selectorRuns = [],
  } = scenario;
  const records = instances.flatMap(({ name: instance, runs, censored, ruledOut }, row) => {
    const recordOf = (solver: string, value: number, model?: string): RunRecord => {
      const end = ruledOut?.includes(solver) ? "ruled-out" : Number.isFinite(value) ? "solved" : "timeout";
      return { instance, solver, model, end, value: Number.isFinite(value) ? value : cutoff, place: { file } };
    };
    return [
      ...solvers.flatMap((id, solver) => [
        ...runs[solver].map((value) => recordOf(id, value)),
        ...(censored?.[solver] ?? []).map((value): RunRecord => ({ ...recordOf(id, value), end: "censored" })),
      ]),
      ...selectorRuns.flatMap(({ name, model, runs }) => runs[row].map((value) => recordOf(name, value, model))),
    ];
  });
  const labels = instances.map((instance): [string, Labels] => [
    instance.name,
    Object.fromEntries(
      LABELS.filter((label) => instance[label] !== undefined).map((label) => [label, instance[label]]),
    ),
  ]);
  const rowOf = (row: number) => ({
    values: features.map(({ values }) => values[row]),
    seconds: featureGroups.map(({ seconds }) => seconds[row]),
  });
  return {
    name: file,
    runs: { file, records, cutoff, goal, hasOnlyMeans, solvers, labels: new Map(labels) },
    features: {
      file,
      features,
      groups: featureGroups,
      rows: new Map(instances.map(({ name }, row) => [name, rowOf(row)])),
    },
  };
}

/**
 * One scenario with the instances, solvers and features of all. It has the longest of their cutoffs, so that the failures
 * at a shorter one become censored runs.
 */
export function mergeScenarios(parts: LoadedScenario[]): LoadedScenario {
  const { scenario, notes } = assembleScenario(parts.map((part) => recordingOf(part.scenario)));
  return { scenario, notes: [...new Set([...parts.flatMap((part) => part.notes), ...notes])] };
}
