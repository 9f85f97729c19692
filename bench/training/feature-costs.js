// The features' costs in effort, which is what the runs of the training set count.
import { rmSync } from "node:fs";
import { measureCold } from "../../dist/experiments/measure-features.js";
import { runTrial, Subject } from "../../dist/experiments/trial.js";
import { featureRecord } from "../../dist/features/table.js";
import { generate } from "../../dist/index.js";
import { toDigits } from "../../dist/models/statistics.js";
import { inParallel } from "../support/process.js";
import { median } from "../support/script.js";
import { placeFile } from "./files.js";
import { listedMembers } from "./members.js";
import { definitionOf, workFolder } from "./setting.js";
import { addRows, rowsIn } from "./tables.js";

/** Searches of three sorts, none of which reaches its target. */
const PACE_RUNS = [
  ["hybrid", "uniform-1000-1"],
  ["lkh-alpha", "seriation-500-1"],
  ["directed", "roads-500-1"],
];
const PACE_LIMIT = { seed: 1, cutoff: 1, byEffort: true, target: 0 };

/** The seconds that this machine takes for an effort of 1. */
async function pace() {
  const paces = [];
  for (const [id, recipe] of PACE_RUNS) {
    const { seconds, effort } = await runTrial(new Subject(generate(recipe)), {
      ...PACE_LIMIT,
      solver: definitionOf(id),
    });
    paces.push(seconds / effort);
  }
  return median(paces);
}

/** Costs that were timed beside a campaign are too high, so this wants an idle machine. Gives its pace. */
export async function timeFeatures({ manifest, default: { features: table } }, jobs) {
  const [members, costs] = [listedMembers(manifest), new Map()];
  const before = await pace();
  await inParallel(members, jobs, async (member) => {
    const file = placeFile(member, workFolder("feature-costs"));
    costs.set(member.name, (await measureCold(file, {})).seconds);
    rmSync(file);
  });
  const secondsPerEffort = (before + (await pace())) / 2;
  const inEffort = ([group, seconds]) => [group, toDigits(seconds / secondsPerEffort, 2)];
  addRows(
    table,
    rowsIn(table).map((row) => {
      const seconds = Object.fromEntries(Object.entries(costs.get(row.instance)).map(inEffort));
      return { ...row, ...featureRecord({ values: {}, seconds }) };
    }),
  );
  return secondsPerEffort;
}
