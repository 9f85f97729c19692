// What plain `solve` is compared with. All are trained on its own data, and have its fallback.
import { existsSync } from "node:fs";
import { screen } from "../../dist/choosing/eligibility.js";
import { loadShippedData, trainingOptionsFrom } from "../../dist/experiments/evaluation/extension.js";
import { testRule } from "../../dist/experiments/evaluation/rule-baseline.js";
import { measureCold } from "../../dist/experiments/measure-features.js";
import { DIVERSITY_GROUPS } from "../../dist/features/groups.js";
import { loadModel, readInstance, saveModel } from "../../dist/index.js";
import { reduce } from "../../dist/instances/reduction/reduce.js";
import { standingOf } from "../../dist/models/fallback.js";
import { rankByScore } from "../../dist/models/ranking.js";
import { FIRST_TURN } from "../../dist/models/review.js";
import { keepInstances } from "../../dist/models/scenario.js";
import { train } from "../../dist/models/training/train.js";
import { createMembers } from "../../dist/running/members.js";
import { NODE } from "../../dist/running/node-host.js";
import { freezeBuild, solveEntry, timeSolve } from "../support/build.js";
import { mean, projectPath } from "../support/script.js";
import { CUTOFF, KINDS } from "../training/members.js";
import { PORTFOLIO, workFolder } from "../training/setting.js";

/** Every fourth application, in the order of their generators. */
export const LEFT_OUT = KINDS.filter((_, at) => at % 4 === 2);

const OPTIONS = trainingOptionsFrom({ extend: "default", trees: 100, seed: 1 });

/** Training runs `regions` only on instances that are larger than any of the test set. */
const isForTestSizes = (id) => id !== "regions";

/** Gives the files of a `model` and of its `schedule` without features. They are kept, so that a measurement can resume. */
async function trained(name, narrowing, keeps = () => true) {
  const [model, schedule] = ["", "-schedule"].map((ending) => workFolder(`${name}${ending}.json`));
  if (existsSync(model)) return { model, schedule };
  const { scenario } = await loadShippedData("default", narrowing);
  const rows = [...scenario.instances.keys()].filter((row) => keeps(scenario.instances[row]));
  const training = train(keepInstances(scenario, rows), OPTIONS);
  saveModel(schedule, training.withoutFeatures);
  saveModel(model, training.model);
  return { model, schedule };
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
      .filter(isForTestSizes)
      .slice(0, 2),
  );
  return [...new Set(leaders)];
}

/** Gives the `entries`, the `leaders` among the members in training, and the `rule`. */
export async function baselines(build) {
  const ranking = (await loadModel("default")).solvers.map(({ id }) => id).filter(isForTestSizes);
  const { scenario } = await loadShippedData("default", { withoutFeatureGroups: [FIRST_TURN.group] });
  const { tree } = testRule({ training: scenario, objective: "par10", seed: 1 });
  const withoutProxies = await trained("without-proxies", { withoutFeatureGroups: DIVERSITY_GROUPS });
  const leftOut = await trained("left-out", {}, ({ group }) => !LEFT_OUT.includes(group));
  const byModel = (label, model) =>
    solveEntry(label, freezeBuild(projectPath("dist"), model), { solver: "auto", cutoff: CUTOFF });
  const takes = ({ kind }) => LEFT_OUT.includes(kind);
  const leaders = leadersIn(scenario);
  const entries = [
    ...leaders.map((solver) => choosingEntry(solver, build, ranking, () => ({ solver }))),
    choosingEntry("rule", build, ranking, (file) => followRule(tree, file)),
    byModel("fixed-schedule", withoutProxies.schedule),
    byModel("without-proxies", withoutProxies.model),
    { ...byModel("left-out", leftOut.model), takes },
    { ...byModel("left-out-schedule", leftOut.schedule), takes },
  ];
  return { entries, leaders, rule: tree };
}
