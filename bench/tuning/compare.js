// A tuned portfolio beside the shipped members, run by run, by the clock.
import { bootstrap, intervalOf } from "../../dist/experiments/evaluation/bootstrap.js";
import { findReference } from "../../dist/experiments/reference.js";
import { runTrial, Subject } from "../../dist/experiments/trial.js";
import { generate, loadModel } from "../../dist/index.js";
import { PENALTY } from "../../dist/models/scenario.js";
import { START_UP_SECONDS } from "../../dist/models/statistics.js";
import { loadPortfolio } from "../../dist/running/members.js";
import { NODE } from "../../dist/running/node-host.js";
import { geometricMean, mean, seedsFor } from "../support/script.js";

/** After so many instances, a member that is so many times slower than the best one is dropped. */
const SCREENS = [
  { instances: 2, factor: 6 },
  { instances: 4, factor: 3 },
  { instances: 8, factor: 2 },
];
const REFERENCE_CUTOFFS = 2;
const [TUNED, UNTUNED] = ["solve, tuned", "solve"];

/** By solver, its runs to the best length that the reference search or any run has found. */
async function runAll(subject, solvers, seeds, cutoff) {
  const reference = await findReference(subject, {
    cutoff: REFERENCE_CUTOFFS * cutoff,
    trustsAgreement: true,
    seed: 1,
  });
  const tasks = seeds.flatMap((seed) => [...solvers].map(([id, solver]) => ({ id, solver, seed })));
  let target = reference.length;
  const isOpen = ({ trial }) => !trial || (trial.status === "target" && trial.length > target);
  for (let task = tasks.find(isOpen); task; task = tasks.find(isOpen)) {
    task.trial = await runTrial(subject, { solver: task.solver, seed: task.seed, target, cutoff });
    target = Math.min(target, task.trial.length ?? target);
  }
  return new Map(
    [...solvers.keys()].map((id) => [id, tasks.filter((task) => task.id === id).map(({ trial }) => trial)]),
  );
}

/** Gives a `table`, and the `ratio` of the tuned portfolio's geometric mean to the best shipped member's. */
export async function compare({ portfolio: file, model, cutoff }, recipes, runs) {
  const [shipped, portfolio] = [await loadPortfolio(NODE), await loadPortfolio(NODE, file)];
  const solvers = new Map([
    [TUNED, { portfolio, model: await loadModel(model) }],
    [UNTUNED, { portfolio: shipped }],
    ...shipped.solvers.map((solver) => [solver.id, solver]),
  ]);
  const results = [];
  const isSolved = ({ status }) => status === "target" || status === "optimal";
  const par10s = (id) =>
    results.map((result) => mean(result.get(id).map((trial) => (isSolved(trial) ? trial.seconds : PENALTY * cutoff))));
  const times = (id, startUp = START_UP_SECONDS) => par10s(id).map((seconds) => seconds + startUp);
  const score = (id) => geometricMean(times(id));
  const members = () =>
    [...solvers.keys()].filter((id) => id !== TUNED && id !== UNTUNED).sort((a, b) => score(a) - score(b));

  for (const recipe of recipes) {
    const screen = SCREENS.find(({ instances }) => instances === results.length);
    for (const id of screen ? members() : []) if (score(id) > screen.factor * score(members()[0])) solvers.delete(id);
    results.push(await runAll(new Subject(generate(recipe)), solvers, seedsFor(runs), cutoff));
    console.error(`${results.length}/${recipes.length}`);
  }

  const against = (id, startUp) => {
    const own = times(TUNED, startUp);
    const logs = times(id, startUp).map((seconds, at) => Math.log(own[at] / seconds));
    const interval = intervalOf(bootstrap([...logs.keys()], 1)(logs)).map((end) => Math.exp(end).toFixed(2));
    return id === TUNED ? "" : `${Math.exp(mean(logs)).toFixed(2)} (${interval.join("–")})`;
  };
  const rows = [TUNED, UNTUNED, ...members()].map((id) => {
    const trials = results.flatMap((result) => result.get(id));
    return [
      ...[id, `${trials.filter(isSolved).length}/${trials.length}`, mean(par10s(id)).toFixed(2)],
      ...[score(id).toFixed(3), against(id), against(id, 0)],
    ];
  });
  const header = ["seconds", "solved", "PAR10", "geometric mean", "tuned over this", "without the 0.1 s"];
  return { table: [header, ...rows], ratio: score(TUNED) / score(members()[0]) };
}
