// The shipped selectors on the fifth that is set aside.
import { evaluate, loadData, loadModel, saveModel } from "../../dist/index.js";
import { START_UP_SECONDS } from "../../dist/models/statistics.js";
import { Trainer } from "../../dist/models/training/train.js";
import { geometricMean, markdownTable, mean, percent, projectPath } from "../support/script.js";
import { setAside } from "../training/aside.js";
import { workFolder } from "../training/campaign.js";
import { CUTOFF, PAPER_CUTOFF } from "../training/members.js";
import { TABLES } from "../training/tables.js";
import { compare, geometricRatio, withInterval } from "./comparison.js";

/** The best single member is the best of so many that lead in training. */
const MEMBERS_RUN = 3;

const overview = (results) =>
  Object.entries(results).map(([label, { times, solved }]) => [
    ...[label, `${geometricMean(times).toFixed(3)} s`, `${mean(times).toFixed(2)} s`, solved],
  ]);
const OVERVIEW = ["geometric mean", "PAR10", "runs solved"];

async function scheduleWithoutFeatures() {
  const { scenario } = await loadData(TABLES.training.all);
  const trainer = new Trainer(scenario, { selector: "auto", objective: "geometric", trees: 1, seed: 1 });
  const file = workFolder("without-features.json");
  saveModel(file, trainer.finish([]).withoutFeatures);
  return file;
}

/**
 * What `evaluate` expects of a model against a member, from the members' own runs, and the instances that it rests on.
 * A campaign skips a member that is ruled out, while `solve --solver` runs it, so those instances are left out.
 */
async function forecast(model, member) {
  const { scenario, instances } = await evaluate(await loadData(TABLES.aside.all), { model });
  const column = scenario.solvers.indexOf(member);
  const tried = scenario.instances
    .map((instance, row) => ({ ...instance, ours: instances[row].selector.par10 }))
    .filter(({ ruledOut }) => !ruledOut?.includes(member));
  const alone = tried.map(({ runs }) => mean(runs[column].map((time) => Math.min(time, 10 * CUTOFF))));
  const times = [tried.map(({ ours }) => ours), alone].map((own) => own.map((time) => time + START_UP_SECONDS));
  return { expected: geometricRatio(...times), names: tried.map(({ name }) => name) };
}

export async function shipped() {
  const [instances, model] = [setAside(), projectPath("models/default.json")];
  const members = (await loadModel(model)).solvers.slice(0, MEMBERS_RUN).map(({ id }) => id);
  const entries = {
    auto: { solver: "auto" },
    "without-features": { solver: "auto", model: await scheduleWithoutFeatures() },
    ...Object.fromEntries(members.map((solver) => [solver, { solver }])),
  };
  const results = await compare("aside", instances, entries, CUTOFF);
  const [best] = members.toSorted((a, b) => geometricMean(results[a].times) - geometricMean(results[b].times));
  const ratioOver = (rival, counts) =>
    geometricRatio(...["auto", rival].map((label) => results[label].times.filter((_, at) => counts(instances[at]))));
  const ratios = ["all", ...new Set(instances.map(({ kind }) => kind))].map((kind) => {
    const counts = (instance) => kind === "all" || instance.kind === kind;
    const against = [best, "without-features"].map((rival) => ratioOver(rival, counts));
    return [kind, instances.filter(counts).length, ...against];
  });
  const { expected, names } = await forecast(model, best);
  const real = ratioOver(best, ({ name }) => names.includes(name));
  return [
    markdownTable([`${instances.length} instances, cutoff ${CUTOFF} s`, ...OVERVIEW], overview(results)),
    markdownTable(["auto over", "instances", best, "the schedule without features"], ratios),
    `On the ${names.length} instances where ${best} is not ruled out, evaluate forecasts ${expected}; the runs give ${real}.`,
  ].join("\n\n");
}

export async function paper() {
  const [instances, model] = [setAside().filter(({ kind }) => kind === "evolved"), projectPath("models/paper.json")];
  const members = (await loadModel(model)).solvers.map(({ id }) => id);
  const entries = {
    "paper-model": { solver: "auto", model },
    ...Object.fromEntries(members.map((solver) => [solver, { solver }])),
  };
  const results = await compare("paper", instances, entries, PAPER_CUTOFF);
  const [inTraining] = members;
  const [here] = members.toSorted((a, b) => mean(results[a].times) - mean(results[b].times));
  const virtual = instances.map((_, at) => Math.min(...members.map((id) => results[id].times[at])));
  const closedFrom = (id) =>
    withInterval([results["paper-model"].times, results[id].times, virtual], (a, b, c) => (b - a) / (b - c), percent);
  return [
    markdownTable(
      [`${instances.length} evolved instances, cutoff ${PAPER_CUTOFF} s`, ...OVERVIEW],
      overview({ ...results, "virtual best": { times: virtual, solved: "" } }),
    ),
    `Gap closed from ${here}, the single best of these runs: ${closedFrom(here)}.`,
    `From ${inTraining}, the single best in training: ${closedFrom(inTraining)}.`,
  ].join("\n\n");
}
