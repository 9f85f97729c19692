import type { Model } from "../model.js";
import { formatSeconds, mean } from "../statistics.js";
import type { Trial } from "./contest.js";

function describeRules(solvers: Model["solvers"], { presolver, handover }: Model["schedule"]): string {
  const latest = handover?.latestShare === undefined ? "" : ` or ${100 * handover.latestShare}% of the cutoff`;
  return [
    presolver ? `, after ${formatSeconds(presolver.seconds)} of ${solvers[presolver.solver].id}` : "",
    handover ? `, handing over to another solver after ${handover.overrun} times the predicted time${latest}` : "",
  ].join("");
}

function whyNoSelector(obstacle: string | undefined, best: Trial | undefined): string {
  if (obstacle || !best) return `No selector is used: ${obstacle}.`;
  const { costs, gain } = best;
  const verdict = gain.seconds > 0 ? "which is not clearly better" : "which is no better";
  const result = `an out-of-bag PAR10 of ${formatSeconds(mean(costs))} (standard error of the gain ${formatSeconds(gain.standardError)})`;
  return `Selection does not pay: the best selector has ${result}, ${verdict}.`;
}

/** What training chose and why. `best` is the best selector that it tried, `obstacle` why it tried none. */
export function summarise(solvers: Model["solvers"], chosen: Trial, obstacle?: string, best?: Trial): string {
  const singleBest = `the single best solver, ${solvers[0].id} (PAR10 ${formatSeconds(solvers[0].par10)})`;
  const rules = describeRules(solvers, chosen.rules);
  const par10 = formatSeconds(mean(chosen.costs));
  if (chosen.fitted) {
    const method = chosen.fitted.selector.kind === "pairwise" ? "cost-weighted pairwise" : "per-solver regression";
    return `Selects by ${method} forests${rules}. Its out-of-bag PAR10 is ${par10}, against ${singleBest}.`;
  }
  const schedule = rules && `${rules}: a fixed schedule with a PAR10 of ${par10}`;
  return `Falls back to ${singleBest}${schedule}. ${whyNoSelector(obstacle, best)}`;
}
