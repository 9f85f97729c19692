import type { Tour } from "../../engine/engine.js";
import type { Steps } from "../../engine/steps.js";
import { hybridStrategy } from "../hybrid/hybrid.js";
import { HYBRID, LARGE_HYBRID } from "../hybrid/settings.js";
import type { Context } from "../search/context.js";
import type { Search, Team } from "../search/search.js";
import { searchBy } from "../search/strategy.js";
import { type Errand, Foreman } from "./foreman.js";
import { Hand, type Order, type Result, type Treatment } from "./orders.js";

/** A helper says that it is free with each result, and now and then while it waits. */
type News = { free: number; result?: Result } | { to: number; order: Order } | { finished: Tour };

/** A helper that starts before the first thread is heard only when it speaks again. */
const RESTS_BETWEEN_CALLS = 20;

const tell = (team: Team | undefined, news: News) => team?.tell(news);

/** The first thread keeps the tour. Between the steps of its own regions, it serves the others. */
function* lead(context: Context, treatments: Treatment[]): Steps {
  const { team } = context.control;
  const [foreman, hand] = [new Foreman(context, treatments), new Hand(context.control.seed)];
  const errands = new Map<number, Errand>();
  const serve = () => {
    for (let news = team?.hear() as News | undefined; news; news = team?.hear() as News | undefined) {
      if (!("free" in news) || (errands.has(news.free) && !news.result)) continue;
      if (news.result) foreman.accept(errands.get(news.free) as Errand, news.result);
      errands.delete(news.free);
      const errand = foreman.next();
      if (errand) errands.set(news.free, errand);
      if (errand) tell(team, { to: news.free, order: errand.order });
    }
  };
  for (let next = foreman.next(); next || !foreman.isIdle; next = foreman.next()) {
    const errand = next;
    const steps = errand && hand.fulfil(errand.order, (interim) => foreman.preview(errand, interim));
    for (let step = steps?.next(); ; step = steps?.next()) {
      if (errand && step?.done) foreman.accept(errand, step.value);
      if (!step) team?.rest();
      serve();
      yield step && !step.done ? step.value : 0;
      if (!step || step.done) break;
    }
  }
  tell(team, { finished: context.best.tour });
}

function* help({ best, control }: Context, team: Team): Steps {
  const hand = new Hand(control.seed);
  for (let rests = 0; ; yield) {
    const news = team.hear() as News | undefined;
    if (news && "finished" in news) return void best.offer(news.finished);
    if (news && "to" in news && news.to === team.place)
      tell(team, { free: team.place, result: yield* hand.fulfil(news.order) });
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
 * For large instances: sweeps of ever stronger treatments over regions of a fixed size, so that an improvement costs the
 * same however many cities there are. When the treatments have run out, the hybrid goes on with the whole tour.
 */
export const byRegions = (plan: (size: number) => Treatment[]): Search =>
  searchBy(function* (context) {
    const { engine, best, control } = context;
    const { team } = control;
    const treatments = engine.problem.geometry.metric === "EXPLICIT" ? [] : plan(engine.problem.size);
    if (treatments.length === 0) return yield* hybridStrategy(HYBRID)(context);
    yield* team?.place ? help(context, team) : lead(context, treatments);
    return yield* hybridStrategy(LARGE_HYBRID)({
      ...context,
      control: { ...control, initialTour: best.tour, team: team && onlyTours(team) },
    });
  });
