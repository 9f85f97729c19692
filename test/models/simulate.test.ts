import fc from "fast-check";
import { expect, test } from "vitest";
import { simulate } from "../../src/models/simulate.js";
import { mean } from "../../src/models/statistics.js";
import { FAILED } from "../support/scenarios.js";

const CUTOFF = 20;

/** Plays the schedule with one given run for each solver, which goes on in its later turns. */
function play(schedule, times, start) {
  const left = [...times];
  let clock = start;
  for (const { solver, seconds } of schedule) {
    if (left[solver] <= seconds && clock + left[solver] <= CUTOFF) return clock + left[solver];
    left[solver] -= Math.min(seconds, CUTOFF);
    clock += seconds;
  }
  return 10 * CUTOFF;
}

test("the expected outcome is the mean over every combination of runs", () => {
  const time = fc.oneof(fc.integer({ min: 1, max: 20 }), fc.constant(FAILED));
  const runs = fc.array(time, { minLength: 1, maxLength: 3 });
  const slot = fc.record({ solver: fc.nat(2), seconds: fc.integer({ min: 1, max: 12 }) });
  fc.assert(
    fc.property(
      fc.tuple(runs, runs, runs),
      fc.array(slot, { maxLength: 3 }),
      fc.nat(2),
      fc.nat(25),
      (all, first, last, start) => {
        const schedule = [...first, { solver: last, seconds: Number.POSITIVE_INFINITY }];
        const results = all[0].flatMap((a) =>
          all[1].flatMap((b) => all[2].map((c) => play(schedule, [a, b, c], start))),
        );
        let heard = 0;
        const outcome = simulate(schedule, all, { start, cutoff: CUTOFF }, ({ chance }) => {
          heard += chance;
        });
        expect(outcome.par10).toBeCloseTo(mean(results), 9);
        expect(outcome.solved).toBeCloseTo(mean(results.map((result) => Number(result <= CUTOFF))), 9);
        expect(heard).toBeCloseTo(outcome.solved, 9);
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});
