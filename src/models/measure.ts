import type { Objective } from "./model.js";
import { describeGoal, EXCESS_LENGTH, type Goal } from "./scenario.js";
import { formatSeconds, START_UP_SECONDS, toDigits } from "./statistics.js";

/** How the costs of many instances become one figure. A cost is a PAR10, or a quality that is to be lowered. */
export interface Measure {
  /** As it reads after "the selector's". */
  name: string;
  /** What an instance's cost adds to the mean. */
  loss(cost: number): number;
  /** The figure that a mean loss stands for. */
  figure(meanLoss: number): number;
  /** 1 if a lower figure is better, −1 if a higher one is. */
  sign: 1 | -1;
  format(figure: number): string;
}

const same = (value: number): number => value;

/** What an instance's PAR10 adds to the objective. */
export const lossOf = (objective: Objective): Measure["loss"] =>
  objective === "geometric" ? (par10) => Math.log(par10 + START_UP_SECONDS) : same;

/** A quality in the data's own direction, from the cost that stands for it. */
export const qualityFrom = (cost: number, goal?: Goal): number => (goal?.isNegated ? 0 - cost : cost);

/** What the runs measure, in the direction in which figures are shown. Not all data says so. */
export const describeRuns = (goal?: Goal): string =>
  goal ? describeGoal({ ...goal, isNegated: false }) : "time to the target";

export function measureOf(goal: Goal, objective: Objective = "par10"): Measure {
  if (goal.kind === "quality") {
    const figure = (cost: number) => qualityFrom(cost, goal);
    const [name, unit] = goal.measure === EXCESS_LENGTH ? ["excess length", "%"] : [goal.measure ?? "quality", ""];
    const format = (value: number) => `${toDigits(value, 4)}${unit}`;
    return { name: `mean ${name}`, loss: same, figure, sign: goal.isNegated ? -1 : 1, format };
  }
  const time = { loss: lossOf(objective), sign: 1, format: formatSeconds } as const;
  return objective === "geometric"
    ? { ...time, name: "geometric mean with start-up", figure: Math.exp }
    : { ...time, name: "PAR10", figure: same };
}
