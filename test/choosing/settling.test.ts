import { expect, test } from "vitest";
import { Settling } from "../../src/choosing/settling.js";
import { generate, solve } from "../../src/index.js";
import { Incumbent } from "../../src/solvers/search/incumbent.js";
import { usualEffortToConverge } from "../../src/solvers/search/stopping-rule.js";
import { fixedModel } from "../support/running.js";

const PROBLEM = { size: 1000, kind: "round-trip" };
const USUAL = usualEffortToConverge(PROBLEM);

async function* alternating() {
  for (;;) for (const member of ["a", "b"]) yield { member, effort: USUAL / 4, replaceable: true };
}

/** Plays made-up members, whose best cost after so much effort in all is `costAt`. Gives the effort at the end. */
async function effortToSettle(costAt, { certainty, allowedFrom = 0 } = {}) {
  const seen = { best: new Incumbent(), runs: [], lacksAllowedTour: false };
  const runs = Object.fromEntries(["a", "b"].map((id) => [id, { effort: 0, effortToBest: 0, restarts: [Infinity] }]));
  const policy = new Settling(PROBLEM, seen, certainty).over(alternating());
  let total = 0;
  for (let step = await policy.next(); !step.done; ) {
    const run = runs[step.value.member];
    run.effort += step.value.effort;
    total += step.value.effort;
    if (seen.best.offer([], costAt(total / USUAL))) run.effortToBest = run.effort;
    seen.lacksAllowedTour = total / USUAL < allowedFrom;
    step = await policy.next(run);
  }
  return total / USUAL;
}

test("two members together wait as long as one would", async () => {
  expect(await effortToSettle(() => 100)).toBeCloseTo(1.2, 0);
  expect(await effortToSettle(() => 100, { certainty: "high" })).toBeGreaterThan(3);
});

test("a better tour from either starts the wait anew, and a forbidden leg settles nothing", async () => {
  expect(await effortToSettle((effort) => (effort < 0.8 ? 100 : 99))).toBeGreaterThan(2);
  expect(await effortToSettle(() => 100, { allowedFrom: 5 })).toBeGreaterThanOrEqual(5);
});

test("a schedule that hedges ends about as soon as its first member alone", async () => {
  const instance = generate("uniform-300-1");
  const turns = Array.from({ length: 60 }, (_, turn) => ({ solver: turn % 3, seconds: 0.03, role: "choice" }));
  const model = { ...fixedModel({ hybrid: 1, "lkh-alpha": 1, "hybrid-eax": 1 }, { turns }), version: 2 };
  const [alone, hedged] = [await solve(instance, { solver: "hybrid" }), await solve(instance, { model })];
  expect(hedged).toMatchObject({ status: "converged", length: alone.length });
  expect(hedged.runs).toHaveLength(3);
  expect(hedged.effort).toBeLessThan(1.5 * alone.effort);
});

test("the prover gets its turns between the short ones of the stopping rule", async () => {
  const instance = generate("uniform-60-1");
  const [proven, converged] = [await solve(instance, { prove: true }), await solve(instance, { prove: false })];
  expect(proven).toMatchObject({ status: "optimal", length: converged.length });
  expect(proven.runs[0].effort).toBeLessThan(converged.effort / 2);
});
