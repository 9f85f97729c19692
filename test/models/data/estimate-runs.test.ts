import { expect, test } from "vitest";
import { withEstimates } from "../../../src/models/data/estimate-runs.js";
import { tailExponent } from "../../../src/models/data/heavy-tail.js";
import { par10Table, unfinishedRuns } from "../../../src/models/scenario.js";
import { mean } from "../../../src/models/statistics.js";
import { FAILED, madeUpScenario } from "../../support/scenarios.js";

/** Log-normal times. The second solver is slower the greater the signal. */
const truth = madeUpScenario({
  size: 400,
  timesOf: (signal, random) =>
    [10 ** (0.3 * random.normal()), 10 ** (1.2 * signal + 0.3 * random.normal())].map((seconds) =>
      seconds > 100 ? FAILED : seconds,
    ),
});
const changed = (scenario, change) => ({
  ...scenario,
  instances: scenario.instances.map((instance, row) => ({ ...instance, ...change(instance, row) })),
});
const meanLog = (values) => mean(values.map((seconds) => Math.log10(Math.min(seconds, 100))));

test("capped runs are estimated beyond their caps, and far nearer the truth than the caps or failures are", () => {
  const capped = changed(truth, ({ runs: [first, [second]] }) =>
    second > 5 * first[0] ? { runs: [first, []], censored: [[], [5 * first[0]]] } : {},
  );
  const estimated = withEstimates(capped);
  expect(unfinishedRuns(estimated)).toEqual({ unknown: 0, censored: 0 });
  const rows = [...capped.instances.keys()].filter((row) => capped.instances[row].censored);
  const [real, estimates] = [truth, estimated].map(({ instances }) => rows.map((row) => instances[row].runs[1][0]));
  const caps = rows.map((row) => capped.instances[row].censored[1][0]);
  expect([rows.length > 150, estimates.every((seconds, at) => seconds >= caps[at])]).toEqual([true, true]);
  expect(Math.abs(meanLog(estimates) - meanLog(real))).toBeLessThan((meanLog(real) - meanLog(caps)) / 3);
  expect(estimated.instances.map(({ runs }) => runs[0])).toEqual(truth.instances.map(({ runs }) => runs[0]));
  expect(withEstimates(capped)).toEqual(estimated);
});

test("stalls that a cap hides are still foreseen: about as many estimates fail as the capped runs would have", () => {
  const stalling = madeUpScenario({
    size: 400,
    timesOf: (_, random) => [5, random.float() < 0.04 ? FAILED : 7 * 10 ** (0.2 * random.normal())],
  });
  const capped = changed(stalling, ({ runs: [first, [second]] }) =>
    second > 10 ? { runs: [first, []], censored: [[], [10]] } : {},
  );
  const [real, estimated] = [stalling, withEstimates(capped)].map(
    ({ instances }) => instances.filter(({ runs }) => runs[1][0] === FAILED).length,
  );
  expect([estimated > real / 3, estimated < 3 * real]).toEqual([true, true]);
});

test("the runs that outlast a cap show how heavy the tail is, and so how many capped runs would have failed", () => {
  // After the winner's second, one run in k^0.3 of the slow solver needs k seconds. It is capped on every other instance.
  const heavy = madeUpScenario({
    size: 600,
    solvers: ["winner", "slow", "hopeless", "never-stopped"],
    timesOf: (_, random) =>
      [1, random.float() ** (-1 / 0.3), FAILED, FAILED].map((time) => (time > 100 ? FAILED : time)),
  });
  const capped = changed(heavy, ({ runs: [winner, slow, hopeless, never] }, row) => {
    if (row % 2 === 0 || slow[0] <= 2) return { runs: [winner, slow, [], never], censored: [[], [], [2], []] };
    return { runs: [winner, [], hopeless, never], censored: [[], [2], [], []], ruledOut: ["hopeless"] };
  });
  expect(tailExponent(capped)).toBeCloseTo(0.3, 1);
  expect(tailExponent(heavy)).toBe(1);
  const [real, estimated] = [heavy, withEstimates(capped)].map(
    ({ instances }) => instances.filter(({ runs }) => runs[1][0] === FAILED).length,
  );
  expect(Math.abs(estimated / real - 1)).toBeLessThan(0.3);
});

test("runs that were never made are estimated from the features", () => {
  const estimated = withEstimates(changed(truth, ({ runs }, row) => (row % 2 ? { runs: [runs[0], []] } : {})));
  for (const isHigh of [false, true]) {
    const isChosen = (_, row) => row % 2 && truth.features[0].values[row] > 0.5 === isHigh;
    const [real, estimate] = [truth, estimated].map(({ instances }) =>
      meanLog(instances.filter(isChosen).map(({ runs }) => runs[1][0])),
    );
    expect(Math.abs(estimate - real)).toBeLessThan(0.15);
  }
});

test("a solver that was always capped, or never run, gets estimates too", () => {
  for (const censored of [undefined, [[], [7, 7]]]) {
    const { instances } = withEstimates(changed(truth, ({ runs }) => ({ runs: [runs[0], []], censored })));
    expect(
      instances.every(({ runs }) => runs[1].length > 0 && runs[1].every((seconds) => seconds >= (censored ? 7 : 0))),
    ).toBe(true);
  }
  expect(withEstimates(truth)).toBe(truth);
});

test("an unknown quality is estimated on its own scale", () => {
  const whole = { ...madeUpScenario({ timesOf: (signal) => [-500, -1000 * signal] }), goal: { kind: "quality" } };
  const estimated = withEstimates(changed(whole, ({ runs }, row) => (row % 4 ? {} : { runs: [runs[0], []] })));
  const [real, estimates] = [whole, estimated].map((scenario) => par10Table(scenario)[1]);
  expect(4 * mean(real.map((value, row) => Math.abs(value - estimates[row])))).toBeLessThan(80);
});
