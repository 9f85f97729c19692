import type { Tour } from "../../engine/engine.js";
import type { Steps } from "../../engine/steps.js";
import type { Problem } from "../../instances/problem.js";
import { fixedPairs } from "../../tours/fixed-edges.js";
import type { Context, Strategy } from "../context.js";
import { Elites } from "../hybrid/elites.js";
import { searchBy } from "../strategy.js";
import { type EvolutionSettings, evolve } from "./evolution.js";

const POPULATION = { first: 8, growth: 1.15, most: 300 };
const BREEDING: EvolutionSettings = { isDirected: true, children: 6, patience: 6, idlePatience: 1 };
const ELITE_CHILDREN = 20;
const MOST_POINTS = 500;

function* drawRoutes({ engine, best }: Context, count: number, inserts: boolean): Steps<Tour[]> {
  const tours: Tour[] = [];
  while (tours.length < count) {
    tours.push(engine.directedTour(inserts));
    best.offer(tours[tours.length - 1]);
    yield engine.spent();
  }
  return tours;
}

/** Ever larger populations of directed EAX. Their results are recombined, as the hybrid's are. */
const strategy: Strategy = function* (context) {
  const { best } = context;
  const elites = new Elites();
  for (let round = 0; ; round++) {
    const count = Math.round(Math.min(POPULATION.most, POPULATION.first * POPULATION.growth ** round));
    const result = yield* evolve(context, yield* drawRoutes(context, count, round % 2 === 1), BREEDING);
    for (const scored of [result, best]) if (elites.countOf(scored.cost) === 0) elites.admit(scored);
    yield* evolve(context, elites.tours, { ...BREEDING, children: ELITE_CHILDREN });
    best.endRestart(result.cost);
    yield* best.seekBound();
  }
};

export const directed = searchBy(strategy);

export function whyNotDirected(problem: Problem): string | undefined {
  if (problem.forbiddenCost !== undefined) return undefined;
  if (fixedPairs(problem).length > 2) return "it cannot turn the fixed edges of a symmetric instance round";
  const isTooLarge = problem.geometry.metric !== "EXPLICIT" && problem.size > MOST_POINTS;
  return isTooLarge ? `it works on a full matrix, which it builds for up to ${MOST_POINTS} points` : undefined;
}
