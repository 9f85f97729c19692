// Campaigns over members of the training set, by `tspfolio bench`.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readOptima } from "../../dist/instances/formats/optima-file.js";
import { runCommand } from "../support/command.js";
import { projectPath, readTable } from "../support/script.js";
import { placeFile } from "./files.js";

export const CUTOFF = 5;
const REFERENCE_CUTOFF = 30;

export const workFolder = (...parts) => projectPath("bench/results/training", ...parts);

export const TRAINING_TABLES = {
  runs: projectPath("portfolio/training-runs.csv"),
  features: projectPath("features/training.csv"),
};
export const ASIDE_TABLES = { runs: workFolder("aside-runs.csv"), features: workFolder("aside-features.csv") };

export const readPortfolio = (file) => JSON.parse(readFileSync(projectPath(file), "utf8"));

/** The members of each gap, since a campaign has only one. */
export function byGap(members) {
  const gaps = [...new Set(members.map(({ gap }) => gap))].sort((a, b) => a - b);
  return gaps.map((gap) => ({ gap, members: members.filter((member) => member.gap === gap) }));
}

/** Runs or resumes a campaign. Gives its `runs`, its `features` and the best `lengths`. */
export async function runCampaign(name, { members, gap }, flags) {
  const [instances, optima, out] = ["instances", "optima.txt", "campaign"].map((part) =>
    workFolder(gap ? `${name}-${gap}` : name, part),
  );
  for (const member of members) placeFile(member, instances);
  const known = members.filter(({ optimum }) => optimum !== undefined);
  writeFileSync(optima, known.map((member) => `${member.name} : ${member.optimum}\n`).join(""));
  await runCommand(["bench", instances], {
    ...{ out, cutoff: CUTOFF, "reference-cutoff": REFERENCE_CUTOFF, ...flags },
    ...(known.length > 0 && { optima }),
    ...(gap && { gap }),
  });
  const [runs, features] = ["runs.csv", "features.csv"].map((file) => readTable(join(out, file)));
  return { runs, features, lengths: await readOptima(join(out, "optima.txt")) };
}
