// The search, on simulated solvers whose best settings are known.
import { expect, test } from "vitest";
import { Random } from "../../../src/core/random.js";
import { History } from "../../../src/experiments/tuning/history.js";
import { Hydra } from "../../../src/experiments/tuning/hydra.js";

const CUTOFF = 10;
const instances = Array.from({ length: 16 }, (_, at) => `${at % 2 === 0 ? "even" : "odd"}-${at}`);
const unit = { type: "real", range: [0, 1] };

const solver = (id, parameters) => ({
  ...{ id, type: "command", command: ["simulated"], parameters },
  ranges: Object.fromEntries(Object.keys(parameters).map((name) => [name, unit])),
});

/** Run times are exponential, around the mean that `secondsOf(parameters, instance)` gives. */
function simulation(given, secondsOf, seed) {
  const [history, random] = [new History(given, CUTOFF), new Random(seed)];
  const run = async (id, instance, stage, cap = CUTOFF) => {
    const needed = -Math.log(1 - random.float()) * secondsOf(history.solvers.get(id).parameters, instance);
    const seconds = Math.min(needed, cap, CUTOFF);
    const status = seconds === needed ? "target" : cap < CUTOFF ? "capped" : "cutoff";
    history.add({ kind: "run", solver: id, instance, stage, seed: 1, status, seconds, spent: seconds + 0.01 });
  };
  return { history, jobs: 1, run, record: (entry) => history.add(entry) };
}

async function build(given, secondsOf, { seed = 1, budget = 800, jobs = 1 } = {}) {
  const testbed = { ...simulation(given, secondsOf, seed), jobs };
  const { members, rival } = await new Hydra(testbed, { instances, budget, seats: 3, seed }).build();
  const { history } = testbed;
  return { history, rival, members, settings: members.map((id) => history.solvers.get(id).parameters) };
}

test.each([1, 2])(
  "it finds the three settings of eight that matter, and keeps to one member (seed %i)",
  async (seed) => {
    const secondsOf = ({ a, b, c }) => 0.2 * Math.exp(2 * (Math.abs(a - 0.8) + Math.abs(b - 0.1) + Math.abs(c - 0.9)));
    const start = Object.fromEntries([..."abcdefgh"].map((name) => [name, 0.5]));
    const { settings, history } = await build([solver("usual", start)], secondsOf, { seed, jobs: seed });
    expect(settings).toHaveLength(1);
    expect(secondsOf(settings[0])).toBeLessThan(secondsOf(start) / 3);
    expect(history.spent()).toBeLessThan(0.92 * 800);
  },
);

test("where no setting matters, a challenger that has won the races by luck seldom replaces the given member", async () => {
  const seeds = Array.from({ length: 20 }, (_, at) => 1 + at);
  const given = [solver("usual", { a: 0.5 })];
  const tunings = await Promise.all(seeds.map((seed) => build(given, () => 1, { seed, budget: 600 })));
  expect(tunings.filter(({ history }) => history.leaders[0] !== "usual").length).toBeGreaterThan(10);
  expect(tunings.filter(({ members }) => members[0] !== "usual").length).toBeLessThanOrEqual(5);
});

test("it adds a specialist where no settings suit both kinds of instance", async () => {
  const secondsOf = ({ a }, instance) => 0.1 * Math.exp(5 * Math.abs(a - (instance.startsWith("even") ? 0.1 : 0.9)));
  const { settings } = await build([solver("usual", { a: 0.5 })], secondsOf);
  const values = settings.map(({ a }) => a);
  expect([Math.min(...values) < 0.3, Math.max(...values) > 0.7]).toEqual([true, true]);
});

test("hopeless settings are capped, and cost a small part of their cutoff", async () => {
  const secondsOf = ({ a }) => (Math.abs(a - 0.5) < 0.02 ? 0.2 : 1000);
  const { history, settings } = await build([solver("usual", { a: 0.5 })], secondsOf, { budget: 200 });
  const hopeless = history.runs.filter(({ solver }) => secondsOf(history.solvers.get(solver).parameters) > 1);
  expect(hopeless.length).toBeGreaterThan(20);
  expect(Math.max(...hopeless.map(({ seconds }) => seconds))).toBeLessThan(CUTOFF / 2);
  expect(settings.map(secondsOf)).toEqual([0.2]);
});

test("it ends early once a small space is used up, and names the best given member", async () => {
  const ranges = { level: { type: "choice", values: [1, 2, 3] } };
  const given = [
    { id: "slow", type: "command", command: ["other"], parameters: { level: 0 } },
    { id: "usual", type: "command", command: ["simulated"], parameters: { level: 1 }, ranges },
  ];
  const { history, settings, rival } = await build(given, ({ level }) => [8, 1, 0.1, 3][level], { budget: 1e5 });
  expect([settings, rival, history.solvers.size]).toEqual([[{ level: 2 }], "usual", 4]);
  expect(history.spent()).toBeLessThan(1e3);
});

test("the best given member is not one that was only ever capped early", async () => {
  const given = [
    ["poor", 0],
    ["worse", 1],
    ["usual", 0.5],
  ].map(([id, a]) => solver(id, { a, b: 0 }));
  const secondsOf = ({ a, b }) => (Math.abs(a - 0.5) > 0.4 ? 500 : 0.2 * Math.exp(2 * (1 - b)));
  expect((await build(given, secondsOf, { budget: 200 })).rival).toBe("usual");
});

test("a run that stopped at a target since beaten no longer counts, and a failure still does", () => {
  const history = new History([], CUTOFF);
  const add = (solver, status, length) =>
    history.add({ kind: "run", solver, instance: "one", stage: 0, seed: 1, status, length, seconds: 1, spent: 1 });
  add("early", "target", 100);
  add("failing", "cutoff", 120);
  add("better", "target", 99);
  const counts = ["early", "failing", "better"].map((solver) => history.runsOf(solver, "one").length);
  expect([history.targetOf("one"), counts]).toEqual([99, [0, 1, 1]]);
});
