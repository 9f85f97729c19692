import { eligibleOn, featureCosts, goalOf, type Scenario, withRequirements } from "./scenario.js";

/**
 * The seconds that a policy is charged on each instance for reading these feature groups. No feature is computed where
 * only one solver applies, and seconds cannot be set against a quality.
 */
export function featureCharges(scenario: Scenario, groups: string[]): number[] {
  const { instances, solvers } = scenario;
  const isTimed = goalOf(scenario).kind !== "quality";
  return featureCosts(scenario, withRequirements(scenario, groups)).map((seconds, row) =>
    isTimed && eligibleOn(instances[row], solvers).length > 1 ? seconds : 0,
  );
}
