import { power } from "../../core/portable-math.js";
import type { Steps } from "../../core/steps.js";
import type { Tour } from "../../engine/engine.js";
import { directedOptima } from "../../engine/population.js";
import { fixedPairs } from "../../instances/fixed-edges.js";
import type { Problem } from "../../instances/problem.js";
import type { Context, Strategy } from "../search/progress.js";
import { searchBy } from "../search/strategy.js";
import { Elites } from "./elites.js";
import { type EvolutionSettings, evolve } from "./evolution.js";

// The sizes and the patience are tuned on road matrices, for the time to the best length known.
const POPULATION = { least: 8, stopsPerMember: 6, growth: 1.3, most: 300 };
/** Keeps the first round short on a large problem. */
const MOST_STOPS_IN_FIRST = 50_000;
const BREEDING: EvolutionSettings = {
  isDirected: true,
  children: 10,
  patience: 40,
  blockPatience: 10,
  idlePatience: 3,
};
const RECOMBINING: EvolutionSettings = { isDirected: true, children: 30, patience: 6, idlePatience: 2 };
/** Insertion leads most populations to the same overall course, so the other rounds start from matchings. */
const INSERTS_EVERY = 4;
const MOST_POINTS = 500;

function* drawRoutes({ engine, best }: Context, count: number, inserts: boolean): Steps<Tour[]> {
  const draw = yield* directedOptima(engine);
  const tours: Tour[] = [];
  while (tours.length < count) {
    tours.push(draw(inserts));
    best.offer(tours[tours.length - 1]);
    yield engine.spent();
  }
  return tours;
}

function populationOf({ size, kind }: Problem, round: number): number {
  const stops = kind === "asymmetric" ? size / 2 : size;
  const first = Math.max(POPULATION.least, Math.min(stops / POPULATION.stopsPerMember, MOST_STOPS_IN_FIRST / stops));
  return Math.round(Math.min(POPULATION.most, first * power(POPULATION.growth, round)));
}

/** Ever larger populations of directed EAX. Their results are recombined, as the hybrid's are. */
const strategy: Strategy = function* (context) {
  const { best } = context;
  const elites = new Elites();
  for (let round = 0; ; round++) {
    const inserts = (round + 1) % INSERTS_EVERY === 0;
    const routes = yield* drawRoutes(context, populationOf(context.engine.problem, round), inserts);
    const result = yield* evolve(context, routes, BREEDING);
    for (const scored of [result, best]) if (elites.countOf(scored.cost) === 0) elites.admit(scored);
    yield* evolve(context, elites.tours, RECOMBINING);
    best.endRestart(result.cost);
    yield* best.seekBound();
  }
};

export const directed = searchBy(strategy);

export function whyNotDirected(problem: Problem): string | undefined {
  if (problem.kind === "asymmetric") return undefined;
  if (fixedPairs(problem).length > 2) return "it cannot turn the fixed edges of a symmetric instance round";
  const isTooLarge = problem.geometry.metric !== "EXPLICIT" && problem.size > MOST_POINTS;
  return isTooLarge ? `it works on a full matrix, which it builds for up to ${MOST_POINTS} points` : undefined;
}
