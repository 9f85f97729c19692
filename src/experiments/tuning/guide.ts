// Which settings to race next. As in SMAC (Hutter, Hoos and Leyton-Brown 2011), a forest learns from those raced so far.
import type { SolverDefinition } from "../../choosing/portfolio.js";
import type { Random } from "../../core/random.js";
import { drawBags, growForest, trainingTable } from "../../models/forest/grow.js";
import { leavesOf } from "../../models/forest/predict.js";
import { mean, positionOfLeast } from "../../models/statistics.js";
import type { Family, Point } from "./candidates.js";
import type { History } from "./history.js";
import type { Seat, Standing } from "./seat.js";
import { rowOf, vary } from "./variation.js";

/** The forest picks one of so many variants of a family's best settings. */
const PROPOSALS = 60;
const PARENTS = 3;
/** Most variants differ in a few settings. Every so often one is far from its parent. */
const CHANGES = { most: 6, far: 25, farShare: 0.1 };
/** The forest can be wrong, so this share of the challengers is not its pick. */
const UNGUIDED = 0.2;
const FOREST = { trees: 16, fewestRows: 6, smallestLeaf: 2 };
/** Settings are rated by the trees' mean, less so many of their standard deviations: the untried deserve a chance. */
const OPTIMISM = 0.5;
/** A family is drawn e times less often for each such share of the slack by which its best trails, but never not at all. */
const FAMILY_DRAW = { scale: 0.25, leastWeight: 0.02 };

type Raced = Standing & Point;

function drawWeighted(weights: number[], random: Random): number {
  let left = random.float() * weights.reduce((sum, weight) => sum + weight, 0);
  for (const [at, weight] of weights.entries()) {
    left -= weight;
    if (left < 0) return at;
  }
  return weights.length - 1;
}

function mostPromising(proposals: Point[], raced: Raced[], random: Random): Point {
  const rows = raced.map(({ row }) => row);
  const columns = rows[0].map((_, column) => rows.map((row) => row[column]));
  const task = {
    targets: raced.map(({ lag }) => lag),
    weights: raced.map(({ runs }) => Math.sqrt(runs)),
    bags: drawBags([...rows.keys()], FOREST.trees, random),
    smallestLeaf: FOREST.smallestLeaf,
    columnsPerSplit: Math.ceil(columns.length / 2),
  };
  const { forest } = growForest(trainingTable(columns), task, random);
  const proposed = proposals.map(({ row }) => row);
  const ratings = leavesOf(forest, proposed).map((leaves) => {
    const expected = mean(leaves);
    return expected - OPTIMISM * Math.sqrt(mean(leaves.map((leaf) => (leaf - expected) ** 2)));
  });
  return proposals[positionOfLeast(ratings)];
}

function proposeIn(family: Family, raced: Raced[], history: History, random: Random): SolverDefinition | undefined {
  const tried = [...history.solvers.values()].flatMap((solver) => family.pointOf(solver) ?? []);
  const known = new Set(tried.map(({ row }) => row.join()));
  const parents = (raced.length > 0 ? raced : tried).slice(0, PARENTS);
  const proposals = Array.from({ length: PROPOSALS }, () => {
    const parent = parents[Math.min(random.int(parents.length), random.int(parents.length))];
    const changes = random.float() < CHANGES.farShare ? CHANGES.far : 1 + random.int(CHANGES.most);
    const settings = vary(parent.settings, family.space, changes, random);
    return { settings, row: rowOf(settings, family.space) };
  }).filter(({ row }) => !known.has(row.join()));
  if (proposals.length === 0) return undefined;
  const isGuided = raced.length >= FOREST.fewestRows && random.float() > UNGUIDED;
  return family.with((isGuided ? mostPromising(proposals, raced, random) : proposals[0]).settings);
}

/** A solver that has not been tried, unless there is none left. `standings` are those of all that have. */
export function propose(
  families: Family[],
  { history, seat, standings }: { history: History; seat: Seat; standings: Standing[] },
  random: Random,
): SolverDefinition | undefined {
  const bestFirst = standings.filter(({ runs }) => runs > 0).sort((a, b) => a.lag - b.lag);
  const open = families.map((family) => {
    const raced = bestFirst.flatMap((standing) => {
      const point = family.pointOf(history.solvers.get(standing.solver) as SolverDefinition);
      return point ? [{ ...standing, ...point }] : [];
    });
    const trailsBy = raced.length > 0 ? Math.max(0, raced[0].lag) : 0;
    return { family, raced, weight: FAMILY_DRAW.leastWeight + Math.exp(-trailsBy / (FAMILY_DRAW.scale * seat.slack)) };
  });
  while (open.length > 0) {
    const weights = open.map(({ weight }) => weight);
    const [{ family, raced }] = open.splice(drawWeighted(weights, random), 1);
    const solver = proposeIn(family, raced, history, random);
    if (solver) return solver;
  }
  return undefined;
}
