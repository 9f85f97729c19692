// The test on the instances that were set aside: real runs, with the cost of features and of choosing.
import { par10 } from "../../models/scenario.js";
import { mean, toDigits } from "../../models/statistics.js";
import { dataDigest } from "../digest.js";
import { bootstrap, intervalOf } from "../evaluation/bootstrap.js";
import type { SelectorDefinition } from "../trial.js";
import { type History, isSolved, lossAt } from "./history.js";
import type { TuneBaseline, TuneResult, TuneScore } from "./options.js";
import { repeatRuns } from "./repeat.js";
import type { Workbench } from "./workbench.js";

const MOST_PASSES = 20;
/** Resampling fewer instances gives an interval that is far too narrow. */
const FEWEST_FOR_INTERVAL = 5;
const DIGITS = 4;

export interface Contestants {
  tuned: SelectorDefinition;
  untuned: SelectorDefinition;
  bestGiven: string;
}

function scoreOf(history: History, solver: string, instances: string[]): { score: TuneScore; losses: number[] } {
  const times = instances.map((instance) =>
    history.runsOf(solver, instance, "aside").map((run) => (isSolved(run) ? run.seconds : Infinity)),
  );
  const penalised = times.map((own) => par10(own, history.cutoff));
  const losses = penalised.map(lossAt);
  const score = {
    runs: times.flat().length,
    solved: times.flat().filter(Number.isFinite).length,
    par10: toDigits(mean(penalised), DIGITS),
    geometricMean: toDigits(Math.exp(mean(losses)), DIGITS),
  };
  return { score, losses };
}

/** Uses what is left of the budget. */
export async function assess(
  workbench: Workbench,
  { tuned, untuned, bestGiven }: Contestants,
  { instances, budget }: { instances: string[]; budget: number },
): Promise<TuneResult["aside"]> {
  const [tunedName, untunedName] = [tuned, untuned].map((selector) => {
    // No solver's id has a colon, and a changed portfolio or model is tested anew.
    const name = `selector:${dataDigest(selector)}`;
    workbench.selectors.set(name, selector);
    return name;
  });
  const passes = { least: 1, most: MOST_PASSES, until: budget };
  await repeatRuns(workbench, { solvers: [tunedName, untunedName, bestGiven], instances, stage: "aside", passes });

  const own = scoreOf(workbench.history, tunedName, instances);
  const against = (solver: string): TuneBaseline => {
    const { score, losses } = scoreOf(workbench.history, solver, instances);
    const differences = losses.map((loss, at) => own.losses[at] - loss);
    const ratioOf = (difference: number) => toDigits(Math.exp(difference), DIGITS);
    const interval = intervalOf(bootstrap([...instances.keys()], 1)(differences).map(ratioOf));
    return {
      ...score,
      ratio: ratioOf(mean(differences)),
      ...(instances.length >= FEWEST_FOR_INTERVAL && { interval }),
    };
  };
  return { tuned: own.score, untuned: against(untunedName), bestGiven: { id: bestGiven, ...against(bestGiven) } };
}
