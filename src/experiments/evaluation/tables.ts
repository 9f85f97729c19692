// An evaluation as rows under a header: of text for a terminal or a page, and of numbers for a file.
import type { Cell } from "../../core/text/rows.js";
import { type Measure, measureOf, qualityFrom } from "../../models/measure.js";
import { eligibleOn, goalOf, par10Table } from "../../models/scenario.js";
import { chosenSolver, describeSchedule } from "../../models/schedule.js";
import { formatPercent, formatSeconds, toDigits } from "../../models/statistics.js";
import type { Evaluation } from "./evaluate.js";
import { groupOf } from "./folds.js";
import type { Gain, Score } from "./scorer.js";
import { formatInterval } from "./verdict.js";

export const measureIn = ({ scenario, scores }: Evaluation): Measure => measureOf(goalOf(scenario), scores.objective);
export const isOfQuality = ({ scenario }: Evaluation): boolean => goalOf(scenario).kind === "quality";

type Column = [title: string, text: (score: Score) => string];

const NONE = "–";
const INTERVAL = "95% interval";

/** The verdict's measure comes first, and the other mean of the times beside it. */
function columnsOf(evaluation: Evaluation): Column[] {
  const { name, format } = measureIn(evaluation);
  const otherMean: Column =
    evaluation.scores.objective === "geometric"
      ? ["PAR10", ({ par10 }) => formatSeconds(par10)]
      : ["geometric mean", ({ geometricMean }) => formatSeconds(geometricMean)];
  const times: Column[] = [otherMean, ["solved", ({ solved }) => formatPercent(solved)]];
  const fallbacks: Column = ["fallbacks", (score) => String(score.fallbacks)];
  return [
    [name, ({ value }) => format(value)],
    [INTERVAL, ({ interval }) => formatInterval(interval, format)],
    ...(isOfQuality(evaluation) ? [] : times),
    ...(evaluation.scores.solvers.some((score) => score.fallbacks > 0) ? [fallbacks] : []),
  ];
}

/** Rows with the same figures become one. */
function folded(rows: string[][]): string[][] {
  const labels = new Map<string, string[]>();
  for (const [label, ...figures] of rows)
    labels.set(figures.join("\n"), [...(labels.get(figures.join("\n")) ?? []), label]);
  return [...labels].map(([figures, all]) => [all.join(" = "), ...figures.split("\n")]);
}

export function scoreTable(evaluation: Evaluation): string[][] {
  const { scores } = evaluation;
  const isTime = !isOfQuality(evaluation);
  const columns: Column[] = [
    ...columnsOf(evaluation),
    ["gap closed", ({ gapClosed }) => (gapClosed === null ? NONE : formatPercent(gapClosed))],
    [
      INTERVAL,
      ({ gapClosedInterval }) => (gapClosedInterval ? formatInterval(gapClosedInterval, formatPercent) : NONE),
    ],
  ];
  const policies: [string, Score | undefined | false][] = [
    ["virtual best", scores.virtualBest],
    [scores.compared.length > 0 ? `selector (${scores.selector.name})` : "selector", scores.selector],
    ["selector with free features", isTime && scores.withoutFeatureCosts],
    ...scores.compared.map((score): [string, Score] => [score.name, score]),
    ["rule of at most four leaves", scores.rule],
    ["best schedule without features", isTime && scores.withoutFeatures],
    ["single best", scores.singleBest],
    ["single best of the training data", scores.trainedSingleBest],
    ["single best with no fallback", scores.singleBest.fallbacks > 0 && scores.singleBestWithoutFallback],
  ];
  const rows = policies.flatMap(([label, score]) =>
    score ? [[label, ...columns.map(([, text]) => text(score))]] : [],
  );
  return [["policy", ...columns.map(([title]) => title)], ...folded(rows)];
}

export function solverTable(evaluation: Evaluation): string[][] {
  const [columns, { format }] = [columnsOf(evaluation), measureIn(evaluation)];
  const rows = evaluation.scores.solvers.map((score) => [
    score.solver,
    ...columns.map(([, text]) => text(score)),
    score.marginalWorth === null ? NONE : format(score.marginalWorth),
  ]);
  return [["solver", ...columns.map(([title]) => title), "marginal worth"], ...folded(rows)];
}

const gainCells = (gain: Gain | undefined, { format }: Measure): string[] =>
  gain ? [format(gain.value), formatInterval(gain.interval, format)] : [NONE, NONE];

/** The selector's gain over each rival, instance by instance. Undefined unless some were asked for. */
export function comparisonTable(evaluation: Evaluation): string[][] | undefined {
  const { selector, compared } = evaluation.scores;
  const rows = compared.map(({ name, selectorGain }) => [name, ...gainCells(selectorGain, measureIn(evaluation))]);
  return rows.length > 0 ? [["compared with", `gain of ${selector.name}`, INTERVAL], ...rows] : undefined;
}

/** Undefined where the data has no real runs. */
export function realRunTable(evaluation: Evaluation): string[][] | undefined {
  const measure = measureIn(evaluation);
  const { name: title, format } = measure;
  const rows = evaluation.scores.realRuns?.map(({ name, instances, real, forecast, optimism, singleBest, gain }) => [
    ...[name, String(instances), format(real.value), forecast ? format(forecast.value) : NONE],
    ...[...gainCells(optimism, measure), format(singleBest.value), ...gainCells(gain, measure)],
  ]);
  const header = [
    "real runs of",
    "instances",
    title,
    "forecast",
    "too good by",
    INTERVAL,
    "single best",
    "real gain",
    INTERVAL,
  ];
  return rows && [header, ...rows];
}

/** A row for each instance, with each policy's PAR10 or quality. A solver's cell is empty where it is ruled out. */
export function instanceTable({ scenario, scores, instances }: Evaluation): Cell[][] {
  const table = par10Table(scenario);
  const figure = (cost?: number) =>
    cost === undefined || Number.isNaN(cost) ? undefined : toDigits(qualityFrom(cost, scenario.goal), 8);
  const rows = instances.map((result, row): [string, Cell][] => {
    const { selector } = result;
    const eligible = eligibleOn(scenario.instances[row], scenario.solvers);
    return [
      ["instance", result.name],
      ["group", groupOf(scenario.instances[row])],
      ["fold", result.fold],
      ["seen_in_training", result.seen?.toString()],
      ["choice", chosenSolver(selector)],
      ["schedule", describeSchedule(selector.schedule)],
      ["feature_seconds", toDigits(selector.featureSeconds, 8)],
      ["selector", figure(selector.par10)],
      ["single_best", figure(result.singleBest)],
      ["virtual_best", figure(result.virtualBest)],
      ["best_solver", result.bestSolver],
      ["rule", figure(result.rule)],
      ["without_features", figure(result.withoutFeatures)],
      ...scores.compared.map(({ name }, at): [string, Cell] => [`compared.${name}`, figure(result.compared[at])]),
      ...(scores.realRuns ?? []).flatMap(({ name }, at): [string, Cell][] => [
        [`real.${name}`, figure(result.realRuns[at].real)],
        [`forecast.${name}`, figure(result.realRuns[at].forecast)],
      ]),
      ...scenario.solvers.map((id, solver): [string, Cell] => [
        `solver.${id}`,
        eligible.includes(solver) ? figure(table[solver][row]) : undefined,
      ]),
    ];
  });
  return [rows[0].map(([title]) => title), ...rows.map((cells) => cells.map(([, cell]) => cell))];
}
