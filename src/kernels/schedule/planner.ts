import { Floats, floats, Ints, ints, resized } from "../core/arrays";
import { LEVELS, Survival } from "./survival";

const MOST_STEPS = 24;
/** A further step must lower the mean time by this share, or the geometric mean by that. */
const LEAST_GAIN: f64 = 0.002;
const LEAST_GEOMETRIC_GAIN: f64 = 0.03;
/** A step is three numbers: the solver, its seconds, and the weight that it solves. */
const STEP = 3;

/**
 * Plans turns for solvers that pause and resume, on weighted instances. Each step goes to the solver that solves most
 * for the time that it is expected to take, given that all steps so far have failed: the greedy rule of Streeter and
 * Golovin (2008), with expected times. After any step one solver may take all the rest, and the cheapest such plan wins.
 */
class Planner {
  private readonly reached: Ints;
  /** Each instance's weight, times the chance that it is still unsolved. */
  private readonly open: Floats;
  private readonly left: Floats = floats(LEVELS);
  private readonly steps: Floats = floats(STEP * (MOST_STEPS + 1));
  private best: Floats = floats(0);
  private bestCost: f64 = Infinity;
  private count: i32 = 0;
  private clock: f64 = 0;
  private cost: f64 = 0;
  private unsolved: f64 = 1;
  // The best next step so far.
  private rate: f64 = 0;
  private nextSolver: i32 = 0;
  private nextLevel: i32 = 0;
  private nextCost: f64 = 0;

  constructor(
    private readonly survival: Survival,
    weights: Floats,
    solvers: i32,
    private readonly levels: Floats,
    private readonly available: f64,
    private readonly penalty: f64,
    private readonly startUp: f64,
  ) {
    this.reached = ints(solvers, -1);
    this.open = weights;
  }

  plan(): Floats {
    do {
      const toBeat = this.toBeat();
      this.rate = 0;
      for (let solver = 0; solver < this.reached.length; solver++) this.consider(solver, toBeat);
    } while (this.rate > 0 && this.count < MOST_STEPS && this.takeStep());
    return this.best;
  }

  private toBeat(): f64 {
    return this.startUp > 0 ? this.bestCost - LEAST_GEOMETRIC_GAIN : this.bestCost * (1 - LEAST_GAIN);
  }

  /** What it costs to wait so long from this time on. In a geometric mean, early seconds count for more. */
  private price(from: f64, seconds: f64): f64 {
    return this.startUp > 0 ? Math.log(1 + seconds / (from + this.startUp)) : seconds;
  }

  @inline
  private secondsAt(level: i32): f64 {
    return level < 0 ? 0 : this.levels[level];
  }

  /** Weighs each next step of the solver, and its taking all the rest. */
  private consider(solver: i32, toBeat: f64): void {
    const from = this.reached[solver];
    const end = this.secondsAt(from) + this.available - this.clock;
    this.survival.curve(solver, from, this.open, this.left);
    let left = this.unsolved;
    let spent: f64 = 0;
    for (let level = from + 1; level < LEVELS && this.secondsAt(level - 1) < end; level++) {
      const length = this.levels[level] - this.secondsAt(level - 1);
      const share = min(1.0, (end - this.secondsAt(level - 1)) / length);
      const after = left + sqrt(share) * (this.left[level] - left);
      const clock = this.clock + this.secondsAt(level - 1) - this.secondsAt(from);
      spent += (this.price(clock, share * length) * (left + after)) / 2;
      left = after;
      if (this.levels[level] >= end || this.unsolved - left <= this.rate * spent) continue;
      this.rate = (this.unsolved - left) / spent;
      this.nextSolver = solver;
      this.nextLevel = level;
      this.nextCost = spent;
    }
    const cost = this.cost + spent + left * this.price(this.available, this.penalty - this.available);
    if (cost >= min(toBeat, this.bestCost)) return;
    this.bestCost = cost;
    this.record(solver, this.available - this.clock, this.unsolved - left);
    this.best = resized(this.steps, STEP * (this.count + 1));
  }

  /** False if no more is to be gained. */
  private takeStep(): bool {
    const solver = this.nextSolver;
    const from = this.reached[solver];
    let left: f64 = 0;
    for (let instance = 0; instance < this.open.length; instance++) {
      this.open[instance] *=
        this.survival.at(solver, instance, this.nextLevel) / this.survival.at(solver, instance, from);
      left += this.open[instance];
    }
    const seconds = this.levels[this.nextLevel] - this.secondsAt(from);
    this.record(solver, seconds, this.unsolved - left);
    this.count++;
    this.clock += seconds;
    this.cost += this.nextCost;
    this.unsolved = left;
    this.reached[solver] = this.nextLevel;
    return this.cost < this.toBeat();
  }

  private record(solver: i32, seconds: f64, solved: f64): void {
    this.steps[STEP * this.count] = solver;
    this.steps[STEP * this.count + 1] = seconds;
    this.steps[STEP * this.count + 2] = solved;
  }
}

export function planTurns(
  times: Floats,
  weights: Floats,
  risk: Floats,
  shortest: f64,
  cutoff: f64,
  available: f64,
  penalty: f64,
  startUp: f64,
): Floats {
  const levels = floats(LEVELS);
  for (let level = 0; level < LEVELS; level++)
    levels[level] = shortest * Math.pow(cutoff / shortest, f64(level) / (LEVELS - 1));
  return new Planner(
    new Survival(times, weights.length, risk, levels),
    weights,
    risk.length,
    levels,
    available,
    penalty,
    startUp,
  ).plan();
}
