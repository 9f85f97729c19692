import type { Scenario } from "../../models/scenario.js";
import { formatPercent, formatSeconds } from "../../models/statistics.js";
import type { Interval } from "./bootstrap.js";
import type { Score, Scores } from "./scores.js";

export interface Verdict {
  answer: "better" | "worse" | "unclear" | "same";
  headline: string;
  detail: string;
}

const HEADLINES = {
  better: "The portfolio beats the single best solver.",
  worse: "The portfolio is worse than the single best solver.",
  unclear: "The portfolio is not clearly better or worse than the single best solver.",
  same: "The portfolio does the same as the single best solver.",
};

const range = ([low, high]: Interval, format: (value: number) => string): string => `${format(low)} to ${format(high)}`;

/** Does the portfolio beat the single best solver? Only if the whole interval of its gain says so. */
export function verdictOf({ selector, singleBest, virtualBest, gain, folds }: Scores, scenario: Scenario): Verdict {
  const [low, high] = gain.interval;
  const answer = low > 0 ? "better" : high < 0 ? "worse" : low === 0 && high === 0 ? "same" : "unclear";
  const fallBacks = folds.filter((fold) => fold.selector === "single-best").length;
  const sentences = [
    `The selector's PAR10 is ${formatSeconds(selector.par10)}, feature costs included, against ${formatSeconds(singleBest.par10)}`,
    `for ${singleBest.solver} and ${formatSeconds(virtualBest.par10)} for the virtual best.`,
  ];
  if (answer !== "same") {
    const sign = gain.seconds < 0 ? -1 : 1;
    const interval = gain.interval.map((end) => sign * end).sort((a, b) => a - b) as Interval;
    const share =
      selector.gapClosed === null
        ? ""
        : `, which is ${formatPercent(sign * selector.gapClosed)} of the gap between those two`;
    sentences.push(
      `It ${sign < 0 ? "loses" : "saves"} ${formatSeconds(sign * gain.seconds)} (95% interval ${range(interval, formatSeconds)})${share}.`,
    );
  }
  if (fallBacks > 0) {
    sentences.push(
      `In ${fallBacks} of ${folds.length} folds selection did not pay, and training fell back to using no features.`,
    );
  }
  if (scenario.hasOnlyMeans || scenario.instances.every(({ runs }) => runs.every(({ length }) => length === 1))) {
    const data = scenario.hasOnlyMeans
      ? "only the means of its runs"
      : "only one time or mean for each solver on each instance";
    sentences.push(`The data has ${data}, so the replay cannot show how times spread from run to run.`);
  }
  return { answer, headline: HEADLINES[answer], detail: sentences.join(" ") };
}

/** Rows with the same figures become one. */
function folded(rows: string[][]): string[][] {
  const labels = new Map<string, string[]>();
  for (const [label, ...figures] of rows)
    labels.set(figures.join("\n"), [...(labels.get(figures.join("\n")) ?? []), label]);
  return [...labels].map(([figures, all]) => [all.join(" = "), ...figures.split("\n")]);
}

const figuresOf = ({ par10, par10Interval, geometricMean, solved }: Score): string[] => [
  ...[formatSeconds(par10), range(par10Interval, formatSeconds), formatSeconds(geometricMean), formatPercent(solved)],
];
const HEADER = ["PAR10", "95% interval", "geometric mean", "solved"];

/** The policies' scores as rows of text under a header, for a terminal or a page. */
export function scoreTable(scores: Scores): string[][] {
  const row = (label: string, score: Score): string[] => [
    ...[label, ...figuresOf(score)],
    score.gapClosed === null ? "–" : formatPercent(score.gapClosed),
    score.gapClosedInterval === null ? "–" : range(score.gapClosedInterval, formatPercent),
  ];
  const rows = [
    row("virtual best", scores.virtualBest),
    row("selector", scores.selector),
    row("selector with free features", scores.withoutFeatureCosts),
    ...(scores.withoutFeatures ? [row("best schedule without features", scores.withoutFeatures)] : []),
    row("single best", scores.singleBest),
    row("single best of the training data", scores.trainedSingleBest),
  ];
  return [["policy", ...HEADER, "gap closed", "95% interval"], ...folded(rows)];
}

export function solverTable({ solvers }: Scores): string[][] {
  const rows = solvers.map((score) => [
    score.solver,
    ...figuresOf(score),
    score.marginalWorth === null ? "–" : formatSeconds(score.marginalWorth),
  ]);
  return [["solver", ...HEADER, "marginal worth"], ...folded(rows)];
}
