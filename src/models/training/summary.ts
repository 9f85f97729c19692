import { measureOf } from "../measure.js";
import type { Model, Opening } from "../model.js";
import { goalOf, type Scenario } from "../scenario.js";
import { describeSchedule } from "../schedule.js";
import { formatSeconds, mean } from "../statistics.js";
import type { Contest, Trial } from "./contest.js";

const METHODS = {
  neighbours: "Plans each instance's turns by the runs on its neighbours in a forest",
  quality: "Chooses the solver with the best results on each instance's neighbours in a forest",
  pairwise: "Selects by cost-weighted pairwise forests",
  regression: "Selects by per-solver regression forests",
};

function describeAudience({ asymmetric, matrix }: Opening): string {
  if (asymmetric) return " on asymmetric costs";
  if (matrix === undefined) return "";
  return matrix ? " on a matrix" : " on points";
}

function describeRules(solvers: Model["solvers"], { presolver, openings = [], handover }: Model["schedule"]): string {
  const latest = handover?.latestShare === undefined ? "" : ` or ${100 * handover.latestShare}% of the cutoff`;
  const first = (presolver ? [presolver] : openings).map(
    (turn) => `${formatSeconds(turn.seconds)} of ${solvers[turn.solver].id}${describeAudience(turn)}`,
  );
  return [
    first.length > 0 ? `, after ${first.join(" or ")}` : "",
    handover ? `, handing over to another solver after ${handover.overrun} times the predicted time${latest}` : "",
  ].join("");
}

/** The scenario lists the single best solver first, and then its stand-ins. */
function describeStandIn({ instances, solvers: [best, standIn] }: Scenario): string {
  const { length } = instances.filter(({ ruledOut }) => ruledOut?.includes(best));
  return length > 0 ? `, with ${standIn} as its first stand-in on the ${length} instances where it is ruled out` : "";
}

/** What training chose and why. `best` is the best selector that it tried, `obstacle` why it tried none. */
export function summarise(
  { solvers, scenario }: Contest,
  selector: Model["selector"],
  chosen: Trial,
  obstacle?: string,
  best?: Trial,
): string {
  const { name, figure, format } = measureOf(goalOf(scenario));
  const scoreOf = ({ costs }: Trial) => format(figure(mean(costs)));
  const [{ id, par10, value = par10 }] = solvers;
  const singleBest = `the single best solver, ${id} (${name} ${format(figure(value))}${describeStandIn(scenario)})`;
  if (selector.kind !== "single-best") {
    return `${METHODS[selector.kind]}${describeRules(solvers, chosen.rules)}. Its out-of-bag ${name} is ${scoreOf(chosen)}, against ${singleBest}.`;
  }
  const turns = chosen.rules.turns?.map((turn, at, all) => ({
    ...turn,
    solver: solvers[turn.solver].id,
    seconds: at < all.length - 1 ? turn.seconds : Infinity,
  }));
  const policy = turns
    ? `a fixed schedule (${describeSchedule(turns)}) with a ${name} of ${scoreOf(chosen)}, against ${singleBest}`
    : singleBest;
  const reason =
    obstacle || !best
      ? `No selector is used: ${obstacle}.`
      : `Selection does not pay: the best selector has an out-of-bag ${name} of ${scoreOf(best)}.`;
  return `Falls back to ${policy}. ${reason}`;
}
