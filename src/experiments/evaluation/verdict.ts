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
export function verdictOf({ selector, singleBest, virtualBest, gain, folds }: Scores): Verdict {
  const [low, high] = gain.interval;
  const answer = low > 0 ? "better" : high < 0 ? "worse" : low === 0 && high === 0 ? "same" : "unclear";
  const fallBacks = folds.filter((fold) => fold.selector === "single-best").length;
  const sentences = [
    `Its PAR10 is ${formatSeconds(selector.par10)}, feature costs included, against ${formatSeconds(singleBest.par10)}`,
    `for ${singleBest.solver} and ${formatSeconds(virtualBest.par10)} for the virtual best.`,
  ];
  if (answer !== "same") {
    const closed = selector.gapClosed === null ? "" : `, which is ${formatPercent(selector.gapClosed)} of the gap`;
    sentences.push(
      `It saves ${formatSeconds(gain.seconds)} (95% interval ${range(gain.interval, formatSeconds)})${closed}.`,
    );
  }
  if (fallBacks > 0) {
    sentences.push(
      `In ${fallBacks} of ${folds.length} folds selection did not pay, and training fell back to using no features.`,
    );
  }
  return { answer, headline: HEADLINES[answer], detail: sentences.join(" ") };
}

/** The scores as rows of text under a header, for a terminal or a page. */
export function scoreTable(scores: Scores): string[][] {
  const row = (label: string, { par10, par10Interval, solved, gapClosed, gapClosedInterval }: Score): string[] => [
    label,
    formatSeconds(par10),
    range(par10Interval, formatSeconds),
    formatPercent(solved),
    gapClosed === null ? "–" : formatPercent(gapClosed),
    gapClosedInterval === null ? "–" : range(gapClosedInterval, formatPercent),
  ];
  return [
    ["", "PAR10", "95% interval", "solved", "gap closed", "95% interval"],
    row("virtual best", scores.virtualBest),
    row("selector", scores.selector),
    row("selector, feature costs not charged", scores.withoutFeatureCosts),
    ...(scores.withoutFeatures ? [row("best schedule without features", scores.withoutFeatures)] : []),
    row("single best over all instances", scores.singleBest),
    row("single best of the training data", scores.trainedSingleBest),
    ...scores.solvers.map((score) => row(score.solver, score)),
  ];
}
