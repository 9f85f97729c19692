import { expect, test } from "vitest";
import { inLots, Ledger } from "../../../src/experiments/campaign/ledger.js";

function ledgerOf(settings = {}) {
  const ids = ["a", "b", "c"];
  const ledger = new Ledger(
    {
      settings: { cutoff: 100, ...settings },
      members: ids.map((id) => ({ id, revision: 0 })),
      instances: [{ name: "i", optimum: 10 }],
    },
    { instances: ["i"], members: ids, seeds: [1] },
  );
  return {
    add: (solver, status, length, seconds, more = {}) =>
      ledger.add({ kind: "run", instance: "i", seed: 1, solver, status, length, seconds, ...more }),
    results: () => ledger.results().map(({ entry, status, seconds }) => [entry.solver, status, seconds]),
    missing: () => ledger.pending().flatMap(({ solver }) => solver ?? []),
  };
}

test("a failure outlasts a better target, and a result that comes twice counts once", () => {
  const { add, results, missing } = ledgerOf();
  add("a", "target", 10, 1);
  add("b", "cutoff", 11, 100);
  add("c", "target", 9, 1);
  add("c", "target", 9, 2);
  expect([results(), missing()]).toEqual([
    [
      ["b", "cutoff", 100],
      ["c", "target", 1],
    ],
    ["a"],
  ]);
});

test("a run that went on past the target is timed by its trace", () => {
  const { add, results } = ledgerOf({ gap: 20 });
  add("a", "converged", 9, 50, { trace: "1:1:3 2:2:1 7:7:0" });
  expect(results()).toEqual([["a", "target", 2]]);
});

test("under a cap, a beaten target brings back only the runs that stopped before the new limit", () => {
  const { add, missing } = ledgerOf({ cap: 3 });
  add("a", "target", 10, 8);
  add("b", "target", 10, 2);
  add("c", "capped", 11, 6, { cutoff: 6 });
  expect(missing()).toEqual([]);
  add("b", "target", 9, 2.5);
  expect(missing()).toEqual(["c"]);
});

test("under a cap, the solver that has been quickest in the instance's group runs first", () => {
  const [ids, instances] = [
    ["a", "b", "c"],
    ["x/1", "x/2", "y/1"],
  ];
  const ledger = new Ledger(
    {
      settings: { cutoff: 100, cap: 3 },
      members: ids.map((id) => ({ id, revision: 0 })),
      instances: instances.map((name) => ({ name, group: name[0] })),
    },
    { instances, members: ids, seeds: [1] },
  );
  for (const instance of instances) ledger.add({ kind: "reference", instance, length: 10, leader: "b" });
  for (const [solver, seconds] of Object.entries({ a: 2, b: 9, c: 1 }))
    ledger.add({ kind: "run", instance: "x/1", solver, seed: 1, status: "target", length: 10, seconds });
  const lots = inLots(
    ledger.pending().filter(({ kind }) => kind === "run"),
    ledger.campaign,
  );
  expect(
    lots.map((lot) =>
      ledger
        .assign(lot)
        .map(({ solver }) => solver)
        .join(""),
    ),
  ).toEqual(["cab", "bac"]);
});
