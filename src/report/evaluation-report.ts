import { type Content, type Markup, markup } from "../core/text/markup.js";
import { byGroup, bySize, costliestMistakes, type Slice, solvedCurves } from "../experiments/evaluation/breakdown.js";
import type { FoldSummary } from "../experiments/evaluation/cross-validate.js";
import type { Evaluation, InstanceResult } from "../experiments/evaluation/evaluate.js";
import {
  comparisonTable,
  isOfQuality,
  measureIn,
  realRunTable,
  scoreTable,
  solverTable,
} from "../experiments/evaluation/tables.js";
import { type Measure, qualityFrom } from "../models/measure.js";
import { describeSchedule } from "../models/schedule.js";
import { formatPercent } from "../models/statistics.js";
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

function sliceTable(title: string, slices: Slice[], { format }: Measure): Markup {
  const rows = slices.map(({ label, instances, selector, singleBest, virtualBest }) => [
    label,
    String(instances),
    ...[singleBest, selector, virtualBest].map(format),
    singleBest !== virtualBest ? formatPercent((singleBest - selector) / (singleBest - virtualBest)) : "–",
  ]);
  return table([[title, "instances", "single best", "selector", "virtual best", "gap closed"], ...rows]);
}

function breakdowns(evaluation: Evaluation): Content {
  const [sizes, measure] = [bySize(evaluation), measureIn(evaluation)];
  return [
    markup`<h3>By group</h3>`,
    sliceTable("group", byGroup(evaluation), measure),
    sizes && [markup`<h3>By size (${sizes.feature})</h3>`, sliceTable(sizes.feature, sizes.slices, measure)],
  ];
}

function mistakes(evaluation: Evaluation): Markup {
  const format = (cost: number) => measureIn(evaluation).format(qualityFrom(cost, evaluation.scenario.goal));
  const title = isOfQuality(evaluation) ? "result" : "PAR10";
  const rows = costliestMistakes(evaluation, MISTAKES_SHOWN).map(({ name, selector, bestSolver, virtualBest }) => [
    name,
    describeSchedule(selector.schedule),
    format(selector.par10),
    bestSolver,
    format(virtualBest),
  ]);
  if (rows.length === 0) return markup`<p>None: the selector matched the best solver on every instance.</p>`;
  return table([["instance", "schedule", title, "best solver", `its ${title}`], ...rows], [1, 3]);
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

function optionalTable(id: keyof typeof HINTS, title: string, rows?: string[][]): Content {
  return rows && section(id, title, HINTS[id], table(rows));
}

function overTime(evaluation: Evaluation): Content {
  if (isOfQuality(evaluation)) return undefined;
  return [
    section(
      "curves",
      "Solved over time",
      HINTS.curves,
      solvedChart(solvedCurves(evaluation), evaluation.scores.cutoff),
    ),
    section("scatters", "Instance by instance", HINTS.scatters, scatters(evaluation)),
  ];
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
    a typical instance, since a few failures do not rule it. Rows with equal figures are joined by =.
    Fallbacks count the instances on which another solver stood in for one that is ruled out.`,
  compared: "The gain is taken instance by instance, so its interval is narrower than those of the scores suggest.",
  real: "What was measured by running the selector itself, beside the forecast from the solvers' own runs.",
  rule: `A small decision tree, as learnt from all instances. Its score is that of rules learnt without the instances
    that they were tested on.`,
  solvers: "A solver's marginal worth is by how much the virtual best would be worse without it.",
  curves: "The share of instances that are solved within a given time. The selector's time includes its features.",
  scatters: `PAR10 on each instance; below the diagonal the selector is faster. Dashed lines mark the cutoff. Point at a
    dot for its name.`,
  breakdowns: "In the measure of the verdict. The single best is the same solver in every row.",
  mistakes: "Where the selector lost the most against the best solver. Its schedule is what it ran, in turn.",
  importance: `The selector is a forest of decision trees. This is each feature's share of the error that their splits
    removed. Where training fell back to using no features, the trees only predict times, and decided nothing.`,
};

/** One page that loads nothing and runs nothing. */
export function evaluationReport(evaluation: Evaluation): string {
  const { verdict, method, scores, notes } = evaluation;
  const terms = Object.entries(TERMS).filter(([term]) => term !== "PAR10" || !isOfQuality(evaluation));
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
  <dl>${terms.map(([term, meaning]) => markup`<div><dt>${term}</dt> <dd>${meaning}</dd></div>`)}</dl>
  <p>${verdict.detail}</p>
  <p class="hint">${method}</p>
  ${notes.map((note) => markup`<p class="hint">Note: ${note}.</p>`)}
</header>
<main>
${section("scores", "Scores", HINTS.scores, table(scoreTable(evaluation)))}
${optionalTable("compared", "Against the other selectors", comparisonTable(evaluation))}
${optionalTable("real", "Real runs", realRunTable(evaluation))}
${scores.rule && section("rule", "The rule", HINTS.rule, markup`<pre>${scores.rule.text}</pre>`)}
${section("solvers", "Solvers", HINTS.solvers, table(solverTable(evaluation)))}
${overTime(evaluation)}
${section("breakdowns", "Results by group and size", HINTS.breakdowns, breakdowns(evaluation))}
${section("mistakes", "Costliest mistakes", HINTS.mistakes, mistakes(evaluation))}
${section("importance", "Feature importance", HINTS.importance, importance(evaluation))}
${folds(evaluation)}
</main>
</body>
</html>
`.source;
}
