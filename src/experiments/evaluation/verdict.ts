import type { Measure } from "../../models/measure.js";
import { goalOf, type Scenario } from "../../models/scenario.js";
import { formatPercent } from "../../models/statistics.js";
import type { Interval } from "./bootstrap.js";
import type { Reliance } from "./estimates.js";
import type { Gain } from "./scorer.js";
import type { Scores } from "./scores.js";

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
const ON_TRAINING_DATA = "The model was trained on these instances, so its score says nothing about new ones.";
const COMPARISONS = {
  better: "is better than",
  worse: "is worse than",
  unclear: "is not clearly better or worse than",
  same: "does the same as",
};

export const formatInterval = ([low, high]: Interval, format: (value: number) => string): string =>
  `${format(low)} to ${format(high)}`;

const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? "" : "s"}`;

/** A policy is better only if the whole interval of its gain says so. */
const answerTo = ({ interval: [low, high] }: Gain): Verdict["answer"] =>
  low > 0 ? "better" : high < 0 ? "worse" : low === 0 && high === 0 ? "same" : "unclear";

/** "saves 2.00 s (95% interval 1.00 s to 3.00 s)". */
function describeGain({ value, interval }: Gain, { format }: Measure, isTime: boolean): string {
  const [verb, ends] =
    value < 0 ? ["loses", [0 - interval[1], 0 - interval[0]]] : [isTime ? "saves" : "gains", interval];
  return `${verb} ${format(Math.abs(value))} (95% interval ${formatInterval(ends as Interval, format)})`;
}

function onTheGain(
  { selector, singleBest, virtualBest, gain, gapClosed }: Scores,
  measure: Measure,
  isTime: boolean,
): string[] {
  const { name, format } = measure;
  const share =
    gapClosed === null ? "" : `, which is ${formatPercent(Math.abs(gapClosed))} of the gap between those two`;
  return [
    `The selector's ${name} is ${format(selector.value)}${isTime ? ", feature costs included," : ","} against ${format(singleBest.value)}`,
    `for ${singleBest.solver} and ${format(virtualBest.value)} for the virtual best.`,
    ...(answerTo(gain) === "same" ? [] : [`It ${describeGain(gain, measure, isTime)}${share}.`]),
  ];
}

function onOverlap({ overlap, instances }: Scores, measure: Measure, isTime: boolean): string[] {
  if (!overlap?.instances || !overlap.gainOnOthers) return [];
  return [
    `The model was trained on ${overlap.instances} of the ${instances} instances, which flatters these figures. The verdict`,
    `goes by the other ${instances - overlap.instances}, on which it ${describeGain(overlap.gainOnOthers, measure, isTime)}.`,
  ];
}

function onFallbacks({ singleBest, singleBestWithoutFallback: unaided }: Scores, { format }: Measure): string[] {
  if (singleBest.fallbacks === 0) return [];
  return [
    `On ${count(singleBest.fallbacks, "instance")} ${singleBest.solver} is ruled out, and ${singleBest.standIns.join(" or ")} stands in for it, as in the selector.`,
    `With no stand-in, the single best is ${unaided.solver} at ${format(unaided.value)}.`,
  ];
}

function onTheRule({ rule }: Scores, { format }: Measure): string[] {
  if (!rule) return [];
  return [
    `The selector ${COMPARISONS[answerTo(rule.selectorGain)]} a rule of at most four leaves, which has ${format(rule.value)}.`,
  ];
}

function onFolds({ folds }: Scores): string[] {
  const blind = folds.filter((fold) => fold.selector === "single-best").length;
  if (blind === 0) return [];
  return [`In ${blind} of ${folds.length} folds selection did not pay, and training fell back to using no features.`];
}

function onEstimates({ estimates }: Scores, { format }: Measure): string[] {
  if (!estimates) return [];
  const { unknown, censored, selector, singleBest } = estimates;
  const lacking = [
    ...(censored ? [`${count(censored, "run")} stopped early`] : []),
    ...(unknown ? [`${count(unknown, "run")} never made`] : []),
  ];
  const within = ({ bounds }: Reliance) => formatInterval(bounds as Interval, format);
  return [
    `Estimates stand in for ${lacking.join(" and ")}. The selector's result depends on them on`,
    `${count(selector.instances, "instance")}, and the single best's on ${singleBest.instances}.`,
    ...(selector.bounds && selector.instances + singleBest.instances > 0
      ? [`Whatever those runs would have done, the two lie within ${within(selector)} and ${within(singleBest)}.`]
      : []),
  ];
}

function onSpread({ hasOnlyMeans, instances }: Scenario): string[] {
  if (!hasOnlyMeans && instances.some(({ runs }) => runs.some(({ length }) => length > 1))) return [];
  const data = hasOnlyMeans ? "only the means of its runs" : "only one time or mean for each solver on each instance";
  return [`The data has ${data}, so the replay cannot show how times spread from run to run.`];
}

/** Does the portfolio beat the single best solver? Instances that a model was trained on have no say in that. */
export function verdictOf(scores: Scores, scenario: Scenario, measure: Measure): Verdict {
  const isTime = goalOf(scenario).kind !== "quality";
  const gain = scores.overlap?.instances ? scores.overlap.gainOnOthers : scores.gain;
  const answer = gain ? answerTo(gain) : "unclear";
  const sentences = [
    ...onTheGain(scores, measure, isTime),
    ...onOverlap(scores, measure, isTime),
    ...[onFallbacks, onTheRule, onFolds, onEstimates].flatMap((describe) => describe(scores, measure)),
    ...(isTime ? onSpread(scenario) : ["The time that features take is not charged."]),
  ];
  return { answer, headline: gain ? HEADLINES[answer] : ON_TRAINING_DATA, detail: sentences.join(" ") };
}
