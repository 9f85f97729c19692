import { Floats, singles } from "../core/arrays";

/** The times at which a solver's turn may end. Four vectors of four. */
export const LEVELS = 16;

/**
 * The chance that each solver is still running at each level, on each of some instances. A recorded time stands for a
 * spread of times around it, log-logistic with a factor of about 1.6, all within the top level.
 */
export class Survival {
  private readonly table: StaticArray<f32>;
  private readonly inverse: StaticArray<f32> = singles(LEVELS);
  private readonly sums: StaticArray<f32> = singles(LEVELS);

  /** `times` is by instance, solver and run: infinite for a failure, NaN where there is no run. */
  constructor(
    times: Floats,
    private readonly instances: i32,
    risk: Floats,
    levels: Floats,
  ) {
    const solvers = risk.length;
    const runs = times.length / (instances * solvers);
    this.table = singles(instances * solvers * LEVELS);
    for (let level = 0; level < LEVELS; level++) this.inverse[level] = f32(1 / levels[level]);
    for (let instance = 0; instance < instances; instance++) {
      for (let solver = 0; solver < solvers; solver++) {
        this.fillRow(solver * instances + instance, times, (instance * solvers + solver) * runs, runs, risk[solver]);
      }
    }
  }

  /** Level −1 is the start. */
  @inline
  at(solver: i32, instance: i32, level: i32): f64 {
    return level < 0 ? 1 : f64(this.table[(solver * this.instances + instance) * LEVELS + level]);
  }

  /** How much of the `open` weight is left at each level, if the solver goes on from the level that it has reached. */
  curve(solver: i32, reached: i32, open: Floats, left: Floats): void {
    const sums = changetype<usize>(this.sums);
    this.sums.fill(0);
    for (let instance = 0; instance < this.instances; instance++) {
      const share = f32x4.splat(f32(open[instance] / this.at(solver, instance, reached)));
      const row = this.address(solver * this.instances + instance);
      for (let part: usize = 0; part < 4 * LEVELS; part += 16) {
        v128.store(sums + part, f32x4.add(v128.load(sums + part), f32x4.mul(share, v128.load(row + part))));
      }
    }
    for (let level = 0; level < LEVELS; level++) left[level] = this.sums[level];
  }

  @inline
  private address(row: i32): usize {
    return changetype<usize>(this.table) + usize(4 * LEVELS * row);
  }

  /** `risk` is the chance that a run which succeeded there fails here. It is above 0. */
  private fillRow(row: i32, times: Floats, first: i32, runs: i32, risk: f64): void {
    const one = f32x4.splat(1);
    const address = this.address(row);
    let count = 0;
    for (let run = first; run < first + runs; run++) count += i32(times[run] >= 0);
    this.table.fill(1, row * LEVELS, (row + 1) * LEVELS);
    for (let run = first; run < first + runs; run++) {
      if (!(times[run] < Infinity)) continue;
      const late = times[run] * this.inverse[LEVELS - 1];
      const share = f32x4.splat(f32(((1 - risk) * (1 + late * late * late * late)) / count));
      for (let part: usize = 0; part < 4 * LEVELS; part += 16) {
        const ratio = f32x4.mul(f32x4.splat(f32(times[run])), v128.load(changetype<usize>(this.inverse) + part));
        const square = f32x4.mul(ratio, ratio);
        const done = f32x4.div(share, f32x4.add(one, f32x4.mul(square, square)));
        v128.store(address + part, f32x4.sub(v128.load(address + part), done));
      }
    }
  }
}
