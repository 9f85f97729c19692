import type { Steps } from "../../core/steps.js";
import type { Tour } from "../../engine/engine.js";
import { hybridStrategy } from "../hybrid/hybrid.js";
import { HYBRID, LARGE_HYBRID } from "../hybrid/settings.js";
import type { Context } from "../search/progress.js";
import type { Search, Team } from "../search/search.js";
import { searchBy } from "../search/strategy.js";
import { Coordinator, type OpenRegion } from "./coordinator.js";
import { type Result, type Subproblem, type SweepSettings, subproblemSolver } from "./subproblems.js";

/** A helper says that it is free with each result, and now and then while it waits. */
type News = { free: number; result?: Result } | { to: number; subproblem: Subproblem } | { finished: Tour };

/** A helper that starts before the first thread is heard only when it speaks again. */
const RESTS_BETWEEN_CALLS = 20;

const tell = (team: Team | undefined, news: News) => team?.tell(news);

/** The first thread keeps the tour. Between the steps of its own regions, it serves the others. */
function* lead(context: Context, sweeps: SweepSettings[]): Steps {
  const { team } = context.control;
  const [coordinator, solve] = [new Coordinator(context, sweeps), subproblemSolver(context.control.seed)];
  /** For each helper, the regions that it has been given, in the order in which it solves them. */
  const givenOut = new Map<number, OpenRegion[]>();
  const give = (to: number, queue: OpenRegion[]) => {
    const opened = coordinator.next();
    if (!opened) return;
    queue.push(opened);
    tell(team, { to, subproblem: opened.subproblem });
  };
  const serve = () => {
    for (let news = team?.hear() as News | undefined; news; news = team?.hear() as News | undefined) {
      if (!("free" in news)) continue;
      const queue = givenOut.get(news.free) ?? [];
      givenOut.set(news.free, queue);
      if (news.result) coordinator.accept(queue.shift() as OpenRegion, news.result);
      if (queue.length === 0) give(news.free, queue);
      // With a second region in hand, a helper need not wait for the answer to its result.
      if (queue.length === 1 && coordinator.hasQuickRegionsToSpare) give(news.free, queue);
    }
  };
  for (let next = coordinator.next(); next || !coordinator.isIdle; next = coordinator.next()) {
    const opened = next;
    const steps = opened && solve(opened.subproblem, (interim) => coordinator.preview(opened, interim));
    for (let step = steps?.next(); ; step = steps?.next()) {
      if (opened && step?.done) coordinator.accept(opened, step.value);
      if (!step) team?.rest();
      serve();
      const effort = coordinator.spent() + (step && !step.done ? (step.value ?? 0) : 0);
      if (effort > 0 || !step) yield effort;
      if (!step || step.done) break;
    }
  }
  tell(team, { finished: context.best.tour });
}

function* help({ best, control }: Context, team: Team): Steps {
  const solve = subproblemSolver(control.seed);
  for (let rests = 0; ; yield) {
    const news = team.hear() as News | undefined;
    if (news && "finished" in news) return void best.offer(news.finished);
    if (news && "to" in news && news.to === team.place)
      tell(team, { free: team.place, result: yield* solve(news.subproblem) });
    if (news) continue;
    if (rests++ % RESTS_BETWEEN_CALLS === 0) tell(team, { free: team.place });
    team.rest();
  }
}

/** The same team, deaf to what is left of the talk about regions. */
function onlyTours(team: Team): Team {
  const hear = (): unknown => {
    const news = team.hear();
    return news && !("cost" in (news as object)) ? hear() : news;
  };
  return { ...team, hear };
}

/**
 * For large instances: ever stronger sweeps over regions of a fixed size, so that an improvement costs the
 * same however many cities there are. When the sweeps have run out, the hybrid goes on with the whole tour.
 */
export const byRegions = (plan: (size: number) => SweepSettings[]): Search =>
  searchBy(function* (context) {
    const { engine, best, control } = context;
    const { team } = control;
    const sweeps = engine.problem.geometry.metric === "EXPLICIT" ? [] : plan(engine.problem.size);
    if (sweeps.length === 0) return yield* hybridStrategy(HYBRID)(context);
    yield* team?.place ? help(context, team) : lead(context, sweeps);
    return yield* hybridStrategy(LARGE_HYBRID)({
      ...context,
      control: { ...control, initialTour: best.tour, team: team && onlyTours(team) },
    });
  });
