// What plain `solve` is compared with. All are trained on its own data, and have its fallback.
import { existsSync } from "node:fs";
import { screen } from "../../dist/choosing/eligibility.js";
import { loadShippedData, trainingOptionsFrom } from "../../dist/experiments/evaluation/extension.js";
import { testRule } from "../../dist/experiments/evaluation/rule-baseline.js";
import { measureCold } from "../../dist/experiments/measure-features.js";
import { DIVERSITY_GROUPS } from "../../dist/features/groups.js";
import { loadModel, readInstance, saveModel } from "../../dist/index.js";
import { reduce } from "../../dist/instances/reduction/reduce.js";
import { withEstimates } from "../../dist/models/data/estimate-runs.js";
import { standingOf } from "../../dist/models/fallback.js";
import { SIZE } from "../../dist/models/opening.js";
import { rankByScore } from "../../dist/models/ranking.js";
import { FIRST_TURN } from "../../dist/models/review.js";
import { keepInstances, keepSolvers } from "../../dist/models/scenario.js";
import { describeSchedule } from "../../dist/models/schedule.js";
import { positionOfLeast } from "../../dist/models/statistics.js";
import { costOfTurns, fixedTurns } from "../../dist/models/training/fixed-turns.js";
import { train } from "../../dist/models/training/train.js";
import { createMembers } from "../../dist/running/members.js";
import { NODE } from "../../dist/running/node-host.js";
import { freezeBuild, solveEntry, timeSolve } from "../support/build.js";
import { mean, projectPath } from "../support/script.js";
import { CUTOFF, KINDS, LARGE } from "../training/members.js";
import { PORTFOLIO, workFolder } from "../training/setting.js";

/** Every fourth application, in the order of their generators. */
export const LEFT_OUT = KINDS.filter((_, at) => at % 4 === 2);

const OPTIONS = trainingOptionsFrom({ extend: "default", trees: 100, seed: 1 });

/** Training runs `regions` only on instances that are larger than any of the test set. */
const isForTestSizes = (id) => id !== "regions";

/** The shares of the cutoff that the first solver of a fixed schedule may have. */
const FIRST_SHARES = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];

const where = (scenario, keeps) =>
  keepInstances(
    scenario,
    [...scenario.instances.keys()].filter((row) => keeps(scenario.instances[row], row)),
  );

/** The training data of the test set's sizes, with estimates for its capped runs. */
function likeTheTestSet(scenario) {
  const sizes = scenario.features.find(({ name }) => name === SIZE).values;
  const smaller = where(scenario, (_, row) => sizes[row] < LARGE.from);
  return withEstimates(keepSolvers(smaller, scenario.solvers.filter(isForTestSizes)), OPTIONS.seed, OPTIONS.tail);
}

/** Gives the file of the model that `make` gives. It is kept, so that a measurement can resume. */
function stored(name, make) {
  const file = workFolder(`${name}.json`);
  if (!existsSync(file)) saveModel(file, make());
  return file;
}

/** The best in a replay of the turns that training plans, and of all schedules of two turns, whether or not it pays. */
function bestSchedule(data) {
  const { model } = train(data, { ...OPTIONS, selector: "single-best" });
  const scenario = keepSolvers(
    data,
    model.solvers.map(({ id }) => id),
  );
  const solvers = [...scenario.solvers.keys()];
  const twoTurns = (first, second, share) => [
    { solver: first, seconds: share * CUTOFF, role: "choice" },
    { solver: second, seconds: (1 - share) * CUTOFF, role: "fallback" },
  ];
  const candidates = [
    fixedTurns(scenario, "par10").rules.turns,
    ...solvers.flatMap((a) => solvers.flatMap((b) => (a === b ? [] : FIRST_SHARES.map((at) => twoTurns(a, b, at))))),
  ];
  const costOf = (turns) => mean(scenario.instances.map((_, row) => costOfTurns(scenario, row, turns)));
  return { ...model, schedule: { turns: candidates[positionOfLeast(candidates.map(costOf))] } };
}

/** `solve` with the member that `choose` names, or else with the first of the `ranking` that is not ruled out. */
function choosingEntry(label, build, ranking, choose) {
  const choices = new Map();
  async function choiceOn(file) {
    const { eligible } = screen(createMembers(NODE, PORTFOLIO, {}), reduce(await readInstance(file)).problem, CUTOFF);
    const { solver, seconds = 0 } = await choose(file);
    return { solver: [solver, ...ranking].find((id) => eligible.includes(id)), seconds };
  }
  return {
    label,
    build: build.code,
    async prepare({ file }) {
      choices.set(file, await choiceOn(file));
    },
    async time(instance, seed) {
      const { solver, seconds } = choices.get(instance.file);
      const run = await timeSolve(build, instance, { solver, seed, cutoff: CUTOFF - seconds, "no-fallback": false });
      return { ...run, seconds: run.seconds + seconds };
    },
  };
}

/** The rule pays for the features on its way, as measured in a new process. */
async function followRule(tree, file) {
  const groups = [];
  let [node, features] = [tree, { seconds: {} }];
  while ("feature" in node) {
    groups.push(node.feature.split(".")[0]);
    features = await measureCold(file, { groups });
    node = (features.values[node.feature] ?? Number.NaN) < node.below ? node.ifBelow : node.otherwise;
  }
  return { solver: node.solver, seconds: Object.values(features.seconds).reduce((sum, part) => sum + part, 0) };
}

/** The two members with the least PAR10 on each part of the training data. */
function leadersIn(scenario) {
  const { costs } = standingOf(scenario, (cost) => cost);
  const parts = [() => true, (group) => KINDS.includes(group), (group) => LEFT_OUT.includes(group)];
  const leaders = parts.flatMap((isIn) =>
    rankByScore(costs.map((own) => mean(own.filter((_, row) => isIn(scenario.instances[row].group)))))
      .map((solver) => scenario.solvers[solver])
      .slice(0, 2),
  );
  return [...new Set(leaders)];
}

const shippedData = async (narrowing) => (await loadShippedData("default", narrowing)).scenario;
const isKept = ({ group }) => !LEFT_OUT.includes(group);

/** Gives the `entries`, the `leaders` among the members in training, the `rule`, and the `schedules` in words. */
export async function baselines(build) {
  const ranking = (await loadModel("default")).solvers.map(({ id }) => id).filter(isForTestSizes);
  const scenario = likeTheTestSet(await shippedData({ withoutFeatureGroups: [FIRST_TURN.group] }));
  const [all, withoutProxies] = [await shippedData({}), await shippedData({ withoutFeatureGroups: DIVERSITY_GROUPS })];
  const files = {
    schedule: stored("fixed-schedule", () => bestSchedule(scenario)),
    withoutProxies: stored("without-proxies", () => train(withoutProxies, OPTIONS).model),
    leftOut: stored("left-out", () => train(where(all, isKept), OPTIONS).model),
    leftOutSchedule: stored("left-out-schedule", () => bestSchedule(where(scenario, isKept))),
  };
  const byModel = (label, model) =>
    solveEntry(label, freezeBuild(projectPath("dist"), model), { solver: "auto", cutoff: CUTOFF });
  const takes = ({ kind }) => LEFT_OUT.includes(kind);
  const leaders = leadersIn(scenario);
  const { tree } = testRule({ training: scenario, objective: "par10", seed: 1 });
  const entries = [
    ...leaders.map((solver) => choosingEntry(solver, build, ranking, () => ({ solver }))),
    choosingEntry("rule", build, ranking, (file) => followRule(tree, file)),
    byModel("fixed-schedule", files.schedule),
    byModel("without-proxies", files.withoutProxies),
    { ...byModel("left-out", files.leftOut), takes },
    { ...byModel("left-out-schedule", files.leftOutSchedule), takes },
  ];
  const inWords = async (file) => {
    const { schedule, solvers } = await loadModel(file);
    return describeSchedule(schedule.turns.map((turn) => ({ ...turn, solver: solvers[turn.solver].id })));
  };
  const schedules = await Promise.all([files.schedule, files.leftOutSchedule].map(inWords));
  return { entries, leaders, rule: tree, schedules };
}
