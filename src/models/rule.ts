// A decision tree of a few leaves, each of which names a solver: the baseline that a forest has to beat to be worth
// more than a rule of thumb.
import type { Scenario } from "./scenario.js";

/** An instance whose value is missing takes the branch `otherwise`. */
export type Rule = { solver: string } | { feature: string; below: number; ifBelow: Rule; otherwise: Rule };

/** The solver that the rule names for an instance, and the feature groups that it reads on the way. */
export function applyRule(rule: Rule, { features }: Scenario, row: number): { solver: string; groups: string[] } {
  const groups: string[] = [];
  let node = rule;
  while ("feature" in node) {
    const { feature, below, ifBelow, otherwise } = node;
    const { group, values } = features.find(({ name }) => name === feature) as Scenario["features"][number];
    groups.push(group);
    node = values[row] < below ? ifBelow : otherwise;
  }
  return { solver: node.solver, groups };
}

/** Lines of `if` and `else`. */
export function describeRule(rule: Rule): string[] {
  if ("solver" in rule) return [rule.solver];
  const branch = (head: string, next: Rule) =>
    "solver" in next ? [`${head}: ${next.solver}`] : [`${head}:`, ...describeRule(next).map((line) => `  ${line}`)];
  return [...branch(`if ${rule.feature} < ${rule.below}`, rule.ifBelow), ...branch("else", rule.otherwise)];
}
