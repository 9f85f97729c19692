import type { Model, Opening } from "../model.js";
import { describeSchedule } from "../schedule.js";
import { formatSeconds, mean } from "../statistics.js";
import type { Trial } from "./contest.js";

const METHODS = {
  neighbours: "Plans each instance's turns by the runs on its neighbours in a forest",
  pairwise: "Selects by cost-weighted pairwise forests",
  regression: "Selects by per-solver regression forests",
};

function describeRules(solvers: Model["solvers"], { presolver, openings = [], handover }: Model["schedule"]): string {
  const latest = handover?.latestShare === undefined ? "" : ` or ${100 * handover.latestShare}% of the cutoff`;
  const first = (presolver ? [presolver] : openings).map(
    ({ solver, seconds, asymmetric }: Opening) =>
      `${formatSeconds(seconds)} of ${solvers[solver].id}${asymmetric ? " on asymmetric costs" : ""}`,
  );
  return [
    first.length > 0 ? `, after ${first.join(" or ")}` : "",
    handover ? `, handing over to another solver after ${handover.overrun} times the predicted time${latest}` : "",
  ].join("");
}

function whyNoSelector(obstacle: string | undefined, best: Trial | undefined): string {
  if (obstacle || !best) return `No selector is used: ${obstacle}.`;
  return `Selection does not pay: the best selector has an out-of-bag PAR10 of ${formatSeconds(mean(best.costs))}.`;
}

/** What training chose and why. `best` is the best selector that it tried, `obstacle` why it tried none. */
export function summarise(
  { solvers, selector }: Pick<Model, "solvers" | "selector">,
  chosen: Trial,
  obstacle?: string,
  best?: Trial,
): string {
  const singleBest = `the single best solver, ${solvers[0].id} (PAR10 ${formatSeconds(solvers[0].par10)})`;
  const par10 = formatSeconds(mean(chosen.costs));
  if (selector.kind !== "single-best") {
    return `${METHODS[selector.kind]}${describeRules(solvers, chosen.rules)}. Its out-of-bag PAR10 is ${par10}, against ${singleBest}.`;
  }
  const turns = chosen.rules.turns?.map((turn, at, all) => ({
    ...turn,
    solver: solvers[turn.solver].id,
    seconds: at < all.length - 1 ? turn.seconds : Infinity,
  }));
  const policy = turns
    ? `a fixed schedule (${describeSchedule(turns)}) with a PAR10 of ${par10}, against ${singleBest}`
    : singleBest;
  return `Falls back to ${policy}. ${whyNoSelector(obstacle, best)}`;
}
