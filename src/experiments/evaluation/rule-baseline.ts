import { featureCharges } from "../../models/charges.js";
import { withEstimates } from "../../models/data/estimate-runs.js";
import { standingOf } from "../../models/fallback.js";
import { lossOf } from "../../models/measure.js";
import type { Objective } from "../../models/model.js";
import { applyRule, type Rule } from "../../models/rule.js";
import type { Scenario } from "../../models/scenario.js";
import { learnRule } from "../../models/training/learn-rule.js";
import { alone, type Replay, replayCourse } from "./replay.js";

export interface RuleTask {
  training: Scenario;
  test?: Scenario;
  objective: Objective;
  seed: number;
}

/** A rule for each fold is scored on that fold. The one that is shown is learnt from all instances. */
export interface TestedRule {
  tree: Rule;
  replays: Replay[];
}

/** The rule pays for the feature groups on each instance's way through it. */
export function testRule({ training, test, objective, seed }: RuleTask): TestedRule {
  const known = withEstimates(training, seed);
  const tree = learnRule(known, lossOf(objective));
  if (!test) return { tree, replays: [] };
  const standIns = standingOf(known, lossOf(objective)).standIns.map((solver) => known.solvers[solver]);
  const charges = new Map<string, number[]>();
  const replays = test.instances.map((_, row) => {
    const { solver, groups } = applyRule(tree, test, row);
    const charge = charges.get(groups.join()) ?? featureCharges(test, groups);
    charges.set(groups.join(), charge);
    return replayCourse(test, row, { ...alone(solver), featureSeconds: charge[row] }, standIns);
  });
  return { tree, replays };
}
