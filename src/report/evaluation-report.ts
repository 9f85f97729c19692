import { type Content, type Markup, markup } from "../core/text/markup.js";
import { byGroup, bySize, costliestMistakes, type Slice, solvedCurves } from "../experiments/evaluation/breakdown.js";
import type { Evaluation, InstanceResult } from "../experiments/evaluation/evaluate.js";
import { scoreTable } from "../experiments/evaluation/verdict.js";
import { describeSchedule } from "../models/schedule.js";
import { formatPercent, formatSeconds } from "../models/statistics.js";
import { barChart, scatterChart, solvedChart } from "./charts.js";
import { STYLE } from "./style.js";

const MISTAKES_SHOWN = 10;
const FEATURES_SHOWN = 15;

/** The first column and those in `wordColumns` hold words, the others figures. */
function table([header, ...rows]: string[][], wordColumns: number[] = []): Markup {
  const kind = (column: number): string => (wordColumns.includes(column) ? "words" : "figure");
  const cell = (text: string, column: number): Markup =>
    column === 0 ? markup`<th scope="row">${text}</th>` : markup`<td class="${kind(column)}">${text}</td>`;
  return markup`<div class="scroll"><table>
    <thead><tr>${header.map((text, column) => markup`<th scope="col" class="${kind(column)}">${text}</th>`)}</tr></thead>
    <tbody>${rows.map((row) => markup`<tr>${row.map(cell)}</tr>`)}</tbody>
  </table></div>`;
}

function section(id: string, title: string, hint: string, content: Content): Markup {
  return markup`<section id="${id}"><h2>${title}</h2><p class="hint">${hint}</p>${content}</section>`;
}

function scatters({ instances, scores }: Evaluation): Markup {
  const against = (title: string, timeOf: (result: InstanceResult) => number): Markup =>
    scatterChart(
      { across: title, up: "selector" },
      instances.map((result) => ({ name: result.name, across: timeOf(result), up: result.selector.par10 })),
      scores.cutoff,
    );
  return markup`<div class="pair">
    ${against(`single best, ${scores.singleBest.solver}`, ({ singleBest }) => singleBest)}
    ${against("virtual best", ({ virtualBest }) => virtualBest)}
  </div>`;
}

function sliceTable(title: string, slices: Slice[]): Markup {
  const rows = slices.map(({ label, instances, selector, singleBest, virtualBest }) => [
    label,
    String(instances),
    ...[singleBest, selector, virtualBest].map(formatSeconds),
    singleBest > virtualBest ? formatPercent((singleBest - selector) / (singleBest - virtualBest)) : "–",
  ]);
  return table([[title, "instances", "single best", "selector", "virtual best", "gap closed"], ...rows]);
}

function breakdowns(evaluation: Evaluation): Content {
  const sizes = bySize(evaluation);
  return [
    markup`<h3>By group</h3>`,
    sliceTable("group", byGroup(evaluation)),
    sizes && [markup`<h3>By size</h3>`, sliceTable(sizes.feature, sizes.slices)],
  ];
}

function mistakes(evaluation: Evaluation): Markup {
  const rows = costliestMistakes(evaluation, MISTAKES_SHOWN).map(({ name, selector, bestSolver, virtualBest }) => [
    name,
    describeSchedule(selector.schedule),
    formatSeconds(selector.par10),
    bestSolver,
    formatSeconds(virtualBest),
  ]);
  if (rows.length === 0) return markup`<p>None: the selector matched the best solver on every instance.</p>`;
  return table([["instance", "schedule", "PAR10", "best solver", "its PAR10"], ...rows], [1, 3]);
}

function importance(evaluation: Evaluation): Markup {
  const top = evaluation.importance.filter(({ share }) => share > 0).slice(0, FEATURES_SHOWN);
  if (top.length === 0) return markup`<p>No forest split on any feature.</p>`;
  return barChart(top.map(({ feature, share }) => ({ label: feature, share })));
}

function folds({ scores }: Evaluation): Content {
  if (scores.folds.length === 0) return undefined;
  const rows = scores.folds.map(({ fold, instances, summary }) => [fold, String(instances), summary]);
  const hint = "Each fold is scored with a policy that was chosen and tuned on the other folds alone.";
  return section("folds", "What training chose", hint, table([["fold", "instances", "policy"], ...rows], [2]));
}

const HINTS = {
  scores: `PAR10 is the mean time to the target, a failed run counting ten cutoffs. The virtual best takes the best solver
    on each instance, with hindsight. Intervals come from a bootstrap over instances.`,
  curves: "The share of instances that are solved within a given time. The selector's time includes its features.",
  scatters: `PAR10 on each instance; below the diagonal the selector is faster. Dashed lines mark the cutoff. Point at a
    dot for its name.`,
  breakdowns: "Mean PAR10. The single best is the same solver in every row.",
  mistakes: "Where the selector lost the most time against the best solver.",
  importance: `Each feature's share of the error that the forests' splits removed. Where training fell back to using no
    features, these are the forests that predict times, which decided nothing.`,
};

/** One page that loads nothing and runs nothing. */
export function evaluationReport(evaluation: Evaluation): string {
  const { verdict, method, scores, notes } = evaluation;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${scores.data}: selector evaluation</title>
<style>${STYLE}</style>
</head>
<body>
<header class="${verdict.answer}">
  <h1>${verdict.headline}</h1>
  <p>${verdict.detail}</p>
  <p class="hint">${method}</p>
  ${notes.map((note) => markup`<p class="hint">Note: ${note}.</p>`)}
</header>
<main>
${section("scores", "Scores", HINTS.scores, table(scoreTable(scores)))}
${section("curves", "Solved over time", HINTS.curves, solvedChart(solvedCurves(evaluation), scores.cutoff))}
${section("scatters", "Instance by instance", HINTS.scatters, scatters(evaluation))}
${section("breakdowns", "Results by group and size", HINTS.breakdowns, breakdowns(evaluation))}
${section("mistakes", "Costliest mistakes", HINTS.mistakes, mistakes(evaluation))}
${section("importance", "Feature importance", HINTS.importance, importance(evaluation))}
${folds(evaluation)}
</main>
</body>
</html>
`.source;
}
