import { featureCharges } from "../charges.js";
import { solverOrStandIn, standingOf } from "../fallback.js";
import { applyRule, type Rule } from "../rule.js";
import { familyNumbers, goalOf, PENALTY, type Scenario, withRequirements } from "../scenario.js";
import { positionOfLeast, toDigits } from "../statistics.js";

const MOST_LEAVES = 4;
const SMALLEST_LEAF = 3;
/** The number of leaves is chosen by a cross-validation of so many parts. */
const PARTS = 5;

/** The number with the fewest digits near the middle of (low, high]. */
function roundNumberBetween(low: number, high: number): number {
  const middle = low / 2 + high / 2;
  for (let digits = 1; digits < 17; digits++) {
    const round = toDigits(middle, digits);
    if (round > low && Math.abs(round - middle) <= (high - low) / 4) return round;
  }
  return high;
}

interface Fitted {
  rule: Rule;
  loss: number;
}

/** Between two values of a feature. A higher score is better. */
interface Split {
  score: number;
  column: number;
  low: number;
  high: number;
}

/** The best splits of some rows so far, by two scores. */
class SplitSearch {
  /** What it gains at once, with the best solver on each side. */
  private byGain?: Split;
  /**
   * By how much the solvers' leads differ between its sides, in least squares. This finds a solver whose strength lies
   * between two thresholds, where no single split gains anything.
   */
  private byContrast?: Split;

  constructor(private readonly size: number) {}

  get best(): Split[] {
    const { byGain, byContrast } = this;
    if (!byGain || !byContrast) return [];
    return byGain.column === byContrast.column && byGain.low === byContrast.low ? [byGain] : [byGain, byContrast];
  }

  /** `order` is the rows that have the feature, by rising value. `totals` are each solver's losses on all rows. */
  scan(column: number, values: number[], order: number[], losses: Float64Array, totals: number[]): void {
    const solvers = totals.length;
    const left = new Float64Array(solvers);
    for (let count = 1; count < order.length && count <= this.size - SMALLEST_LEAF; count++) {
      const row = order[count - 1];
      for (let solver = 0; solver < solvers; solver++) left[solver] += losses[row * solvers + solver];
      const low = values[row];
      const high = values[order[count]];
      if (count < SMALLEST_LEAF || low === high) continue;
      let leastLeft = Number.POSITIVE_INFINITY;
      let leastRight = Number.POSITIVE_INFINITY;
      let sum = 0;
      let squares = 0;
      for (let solver = 0; solver < solvers; solver++) {
        const right = totals[solver] - left[solver];
        const difference = left[solver] / count - right / (this.size - count);
        if (left[solver] < leastLeft) leastLeft = left[solver];
        if (right < leastRight) leastRight = right;
        sum += difference;
        squares += difference * difference;
      }
      const gain = -leastLeft - leastRight;
      const contrast = count * (this.size - count) * (squares - (sum * sum) / solvers);
      if (!this.byGain || gain > this.byGain.score) this.byGain = { score: gain, column, low, high };
      if (!this.byContrast || contrast > this.byContrast.score)
        this.byContrast = { score: contrast, column, low, high };
    }
  }
}

class RuleLearner {
  /** For each feature, the rows that have it, by rising value. */
  private readonly sorted: number[][];
  /** By row and by the solver that is named: the runs of that solver or of its stand-in. */
  private readonly runs: number[][][];
  private readonly tables = new Map<string, Float64Array>();

  constructor(
    private readonly scenario: Scenario,
    private readonly loss: (cost: number) => number,
  ) {
    const { instances, solvers, features } = scenario;
    const { standIns } = standingOf(scenario, loss);
    this.runs = instances.map((one) =>
      solvers.map((_, solver) => one.runs[solverOrStandIn(solver, standIns, one, solvers)]),
    );
    this.sorted = features.map(({ values }) =>
      [...values.keys()].filter((row) => Number.isFinite(values[row])).sort((a, b) => values[a] - values[b]),
    );
  }

  lossOn(rule: Rule, row: number): number {
    const { solvers } = this.scenario;
    const { solver, groups } = applyRule(rule, this.scenario, row);
    return this.losses(groups)[row * solvers.length + solvers.indexOf(solver)];
  }

  /** The best rules found for these rows, with at most one leaf, two, and so on. */
  grow(rows: number[], paid: string[] = [], mostLeaves = MOST_LEAVES): Fitted[] {
    const totals = this.totals(rows, this.losses(paid));
    const solver = positionOfLeast(totals);
    const leaf = { rule: { solver: this.scenario.solvers[solver] }, loss: totals[solver] };
    const best: Fitted[] = Array(mostLeaves).fill(leaf);
    for (const { column, low, high } of mostLeaves > 1 ? this.promisingSplits(rows, paid) : []) {
      const { name: feature, group, values } = this.scenario.features[column];
      const below = roundNumberBetween(low, high);
      const sides = [rows.filter((row) => values[row] < below), rows.filter((row) => !(values[row] < below))];
      const [lefts, rights] = sides.map((side) => this.grow(side, [...paid, group], mostLeaves - 1));
      for (let splits = 1; splits < mostLeaves; splits++) {
        for (let onLeft = 0; onLeft < splits; onLeft++) {
          const [left, right] = [lefts[onLeft], rights[splits - 1 - onLeft]];
          const loss = left.loss + right.loss;
          // Rounding must not pass for a gain.
          if (loss < best[splits].loss - 1e-9 * Math.abs(loss))
            best[splits] = { rule: { feature, below, ifBelow: left.rule, otherwise: right.rule }, loss };
        }
      }
    }
    return best;
  }

  /** By row and then solver, once these feature groups are paid for. */
  private losses(groups: string[]): Float64Array {
    const { scenario } = this;
    const paid = withRequirements(scenario, groups);
    const known = this.tables.get(paid.join());
    if (known) return known;
    const table = new Float64Array(scenario.instances.length * scenario.solvers.length);
    const limit = goalOf(scenario).kind === "quality" ? Number.POSITIVE_INFINITY : scenario.cutoff;
    let cell = 0;
    for (const [row, charge] of featureCharges(scenario, paid).entries()) {
      for (const runs of this.runs[row]) {
        let total = 0;
        for (const seconds of runs) total += charge + seconds <= limit ? charge + seconds : PENALTY * limit;
        table[cell++] = this.loss(total / runs.length);
      }
    }
    this.tables.set(paid.join(), table);
    return table;
  }

  private totals(rows: number[], losses: Float64Array): number[] {
    const { solvers } = this.scenario;
    return solvers.map((_, solver) => rows.reduce((total, row) => total + losses[row * solvers.length + solver], 0));
  }

  private promisingSplits(rows: number[], paid: string[]): Split[] {
    const { instances, features, featureGroups } = this.scenario;
    const isHere = new Uint8Array(instances.length);
    for (const row of rows) isHere[row] = 1;
    const search = new SplitSearch(rows.length);
    for (const { name } of featureGroups) {
      const losses = this.losses([...paid, name]);
      const totals = this.totals(rows, losses);
      for (const [column, { group, values }] of features.entries()) {
        if (group === name)
          search.scan(
            column,
            values,
            this.sorted[column].filter((row) => isHere[row]),
            losses,
            totals,
          );
      }
    }
    return search.best;
  }
}

/** The rule with the least loss that a short search finds, feature costs included. */
export function learnRule(scenario: Scenario, loss: (cost: number) => number): Rule {
  const learner = new RuleLearner(scenario, loss);
  const families = familyNumbers(scenario);
  const rows = [...families.keys()];
  const heldOutLoss: number[] = Array(MOST_LEAVES).fill(0);
  for (let part = 0; part < PARTS; part++) {
    const isHeld = (row: number) => families[row] % PARTS === part;
    for (const [size, { rule }] of learner.grow(rows.filter((row) => !isHeld(row))).entries()) {
      for (const row of rows.filter(isHeld)) heldOutLoss[size] += learner.lossOn(rule, row);
    }
  }
  return learner.grow(rows)[positionOfLeast(heldOutLoss)].rule;
}
