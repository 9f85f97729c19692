// The panel on how the route is found. All names and times in it are the library's.
import type { Selection } from "tspfolio/browser";
import { byId, element, setText } from "./page.js";
import { formatSeconds, listed } from "./words.js";
import type { Outcome } from "./worker/search.js";

const INFLUENCES_SHOWN = 3;

/** What each group of features looks at. */
const GROUPS: Record<string, string> = {
  size: "the size and kind of the problem",
  distances: "the spread of the distances",
  box: "how evenly the stops fill their area",
  centroid: "how they lie around their centre",
  hull: "their outline",
  neighbours: "how near each is to the next",
  angles: "the angles between neighbours",
  ties: "how many distances are equal",
  components: "how they fall into groups",
  tree: "the shortest network that joins them",
  clusters: "their clusters",
  arcs: "how the costs of the legs vary",
  triangles: "how often a detour is shorter",
  assignment: "the cheapest way on from each stop",
  routes: "a few quick routes through some of the stops",
  tours: "the lengths of a few quick routes",
  diversity: "how much a few quick routes differ",
  coverage: "how often quick routes pass over near stops",
};

/** Some solvers' names are everyday words. */
const named = (solver: string) => `“${solver}”`;

function choiceOf({ solver, predictions, influences, schedule, outsideTraining }: Selection): string {
  if (Object.keys(predictions).length < 2)
    return `Of the methods of search, only ${named(solver)} can take this in the time.`;
  const groups = new Set(influences.flatMap(({ feature }) => GROUPS[feature.split(".")[0]] ?? []));
  const grounds = groups.size > 0 ? `, mostly by ${listed([...groups].slice(0, INFLUENCES_SHOWN))}` : "";
  const [first, ...later] = new Set(schedule.map((turn) => named(turn.solver)));
  const order =
    later.length > 0 ? ` The search starts with ${first}, and has turns for ${listed(later)} if it goes on.` : "";
  const doubt =
    outsideTraining.length > 0 ? " These stops are unlike any that it has learnt from, so it may be wrong." : "";
  return `A random forest has learnt which method of search suits which stops. It chose ${named(solver)}${grounds}.${doubt}${order}`;
}

/**
 * The forest predicts the time to come upon the best route, but a search goes on until a better one is unlikely. So its
 * predictions are only compared with each other, and the time to expect is the library's for the whole search.
 */
export function showSelection(selection: Selection, limit: number): void {
  const { predictions, expectedSeconds } = selection;
  const least = Math.min(...Object.values(predictions));
  const rows = Object.entries(predictions).map(([solver, seconds]) => {
    const ratio = Number((seconds / least).toPrecision(2));
    const pace = seconds === least ? "the quickest" : ratio === 1 ? "about as quick" : `${ratio} times as long`;
    return element("tr", {}, element("th", { scope: "row" }, solver), element("td", {}, pace));
  });
  const time =
    expectedSeconds < 0.5
      ? "within a second"
      : `after roughly ${formatSeconds(Math.max(1, Math.round(expectedSeconds)))}`;
  const expected =
    expectedSeconds < limit
      ? `The search is expected to end by itself ${time} on a desktop computer, and later on a slower device.`
      : `The search is expected to use its whole limit of ${formatSeconds(limit)}. You can stop it sooner.`;
  setText({ expected, choice: choiceOf(selection) });
  byId("predictions").replaceChildren(...rows);
  byId("rivals").hidden = rows.length < 2;
  byId("forest").hidden = false;
}

export function showRuns({ runs, solver, seconds }: Outcome, wantedProof: boolean): void {
  const times = new Map<string, number>();
  for (const run of runs) times.set(run.solver, (times.get(run.solver) ?? 0) + run.seconds);
  const ran = [...times].map(([name, spent]) => `${named(name)} for ${formatSeconds(spent)}`);
  const sentences = [
    `${wantedProof ? "Trying for a proof" : "In the end it"} took ${formatSeconds(seconds.total)}.`,
    ran.length > 0 ? `It ran ${listed(ran)}.` : "",
    times.has(solver) ? `The route is from ${named(solver)}.` : "",
  ];
  setText({ ran: sentences.join(" ") });
}
