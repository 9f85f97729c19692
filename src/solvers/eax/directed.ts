import { power } from "../../core/portable-math.js";
import type { Steps } from "../../core/steps.js";
import type { Tour } from "../../engine/engine.js";
import { firstPenalties } from "../../engine/one-tree.js";
import { directedOptima } from "../../engine/population.js";
import { fixedPairs } from "../../instances/fixed-edges.js";
import type { Problem } from "../../instances/problem.js";
import { heldKarp } from "../candidates/held-karp.js";
import type { Context } from "../search/progress.js";
import type { Search } from "../search/search.js";
import { searchBy } from "../search/strategy.js";
import { Elites } from "./elites.js";
import { type EvolutionSettings, evolve } from "./evolution.js";

export interface DirectedSettings {
  /** The first population has a member for every so many stops, and each is `growth` times the one before. */
  population: { least: number; stopsPerMember: number; growth: number };
  children: number;
  /** The generations without a better tour that end the stage with single AB-cycles, and that with blocks. */
  patience: { single: number; blocks: number };
  /** Rounds take these in turn, as the way to build their first members. */
  starts: ("matching" | "insertion")[];
  /** Which arcs count as cheap: by their plain costs, or by those under the assignment's or the Held–Karp penalties. */
  penalties: "none" | "assignment" | "held-karp";
  /** How often each row and column is then lowered by the mean of its cheapest arcs. */
  lowerings: number;
}

/**
 * Tuned on road matrices, for the time to the best length known. Insertion leads most populations to the same overall
 * course, so the other rounds start from matchings.
 */
export const DIRECTED: DirectedSettings = {
  population: { least: 8, stopsPerMember: 6, growth: 1.3 },
  children: 10,
  patience: { single: 40, blocks: 10 },
  starts: ["matching", "matching", "matching", "insertion"],
  penalties: "none",
  lowerings: 6,
};

const LARGEST_POPULATION = 300;
/** Keeps the first round short on a large problem. */
const MOST_STOPS_IN_FIRST = 50_000;
const RECOMBINING: EvolutionSettings = { isDirected: true, children: 30, patience: 6, idlePatience: 2 };
const MOST_POINTS = 500;

function* penaltiesFor({ engine, best }: Context, { penalties }: DirectedSettings): Steps<Float64Array | undefined> {
  if (penalties === "none") return undefined;
  if (penalties === "assignment") return yield* firstPenalties(engine);
  const { penalty, bound } = yield* heldKarp(engine);
  best.prove(bound);
  return penalty.map(Math.round);
}

function* drawRoutes({ engine, best }: Context, count: number, draw: () => Tour): Steps<Tour[]> {
  const tours: Tour[] = [];
  while (tours.length < count) {
    tours.push(draw());
    best.offer(tours[tours.length - 1]);
    yield engine.spent();
  }
  return tours;
}

function populationOf({ size, kind }: Problem, { population }: DirectedSettings, round: number): number {
  const stops = kind === "asymmetric" ? size / 2 : size;
  const first = Math.max(population.least, Math.min(stops / population.stopsPerMember, MOST_STOPS_IN_FIRST / stops));
  return Math.round(Math.min(LARGEST_POPULATION, first * power(population.growth, round)));
}

/** Ever larger populations of directed EAX. Their results are recombined, as the hybrid's are. */
export const directed = (settings: DirectedSettings): Search =>
  searchBy(function* (context) {
    const { engine, best } = context;
    const { children, patience, starts, lowerings } = settings;
    const breeding = {
      isDirected: true,
      children,
      patience: patience.single,
      blockPatience: patience.blocks,
      idlePatience: 3,
    };
    const draw = yield* directedOptima(engine, { penalty: yield* penaltiesFor(context, settings), lowerings });
    const elites = new Elites();
    for (let round = 0; ; round++) {
      const inserts = starts[round % starts.length] === "insertion";
      const routes = yield* drawRoutes(context, populationOf(engine.problem, settings, round), () => draw(inserts));
      const result = yield* evolve(context, routes, breeding);
      for (const scored of [result, best]) if (elites.countOf(scored.cost) === 0) elites.admit(scored);
      yield* evolve(context, elites.tours, RECOMBINING);
      best.endRestart(result.cost);
      yield* best.seekBound();
    }
  });

export function whyNotDirected(problem: Problem): string | undefined {
  if (problem.kind === "asymmetric") return undefined;
  if (fixedPairs(problem).length > 2) return "it cannot turn the fixed edges of a symmetric instance round";
  const isTooLarge = problem.geometry.metric !== "EXPLICIT" && problem.size > MOST_POINTS;
  return isTooLarge ? `it works on a full matrix, which it builds for up to ${MOST_POINTS} points` : undefined;
}
