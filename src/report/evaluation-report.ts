import { type Content, type Markup, markup } from "../core/text/markup.js";
import { byGroup, bySize, costliestMistakes, type Slice, solvedCurves } from "../experiments/evaluation/breakdown.js";
import type { FoldSummary } from "../experiments/evaluation/cross-validate.js";
import type { Evaluation, InstanceResult } from "../experiments/evaluation/evaluate.js";
import { scoreTable, solverTable } from "../experiments/evaluation/verdict.js";
import { describeSchedule } from "../models/schedule.js";
import { formatPercent, formatSeconds } from "../models/statistics.js";
import { barChart, scatterChart, solvedChart } from "./charts.js";
import { STYLE } from "./style.js";
import { table } from "./table.js";

const MISTAKES_SHOWN = 10;
const FEATURES_SHOWN = 15;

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
    sizes && [markup`<h3>By size (${sizes.feature})</h3>`, sliceTable(sizes.feature, sizes.slices)],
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

/** Folds whose texts differ only in their figures share a row. */
function folds({ scores }: Evaluation): Content {
  if (scores.folds.length === 0) return undefined;
  const alike = new Map<string, FoldSummary[]>();
  for (const fold of scores.folds) {
    const wording = fold.summary.replace(/\d[\d.,]*/g, "");
    alike.set(wording, [...(alike.get(wording) ?? []), fold]);
  }
  const rows = [...alike.values()].map((same) => [
    `${same.length > 1 ? "folds" : "fold"} ${same.map(({ fold }) => fold).join(", ")}`,
    String(same.reduce((total, { instances }) => total + instances, 0)),
    same.every(({ summary }) => summary === same[0].summary)
      ? same[0].summary
      : `As in fold ${same[0].fold}: ${same[0].summary}`,
  ]);
  const hint = `The instances are split into parts, called folds. Each is scored with a policy that was chosen and tuned
    on the others alone.`;
  return section("folds", "What training chose", hint, table([["folds", "instances", "policy"], ...rows], [2]));
}

const TERMS = {
  "Single best": "The one solver that does best over all instances.",
  "Virtual best": "The best solver on each instance, picked with hindsight.",
  Selector: "Our choice of solvers, from measurements of an instance, its features.",
  PAR10: "The mean time to the target. A failed run counts as ten times the time limit, the cutoff.",
  "Gap closed": "How far a result gets from the single best (0%) to the virtual best (100%).",
};

const HINTS = {
  scores: `Intervals show how far a figure could move with other instances like these. The geometric mean is the time of
    a typical instance, since a few failures do not rule it. Rows with equal figures are joined by =.`,
  solvers: "A solver's marginal worth is by how much the virtual best would be worse without it.",
  curves: "The share of instances that are solved within a given time. The selector's time includes its features.",
  scatters: `PAR10 on each instance; below the diagonal the selector is faster. Dashed lines mark the cutoff. Point at a
    dot for its name.`,
  breakdowns: "Mean PAR10. The single best is the same solver in every row.",
  mistakes: "Where the selector lost the most time against the best solver. Its schedule is what it ran, in turn.",
  importance: `The selector is a forest of decision trees. This is each feature's share of the error that their splits
    removed. Where training fell back to using no features, the trees only predict times, and decided nothing.`,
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
  <dl>${Object.entries(TERMS).map(([term, meaning]) => markup`<div><dt>${term}</dt> <dd>${meaning}</dd></div>`)}</dl>
  <p>${verdict.detail}</p>
  <p class="hint">${method}</p>
  ${notes.map((note) => markup`<p class="hint">Note: ${note}.</p>`)}
</header>
<main>
${section("scores", "Scores", HINTS.scores, table(scoreTable(scores)))}
${section("solvers", "Solvers", HINTS.solvers, table(solverTable(scores)))}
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
