// Plain `solve` beside its members, simpler policies and native LKH, on the test set.
import { describeRule } from "../../dist/models/rule.js";
import { programOf, timePeer } from "../speed/peers.js";
import { freezeBuild, solveEntry } from "../support/build.js";
import { markdownTable, mean, percent, projectPath, scratchFolder } from "../support/script.js";
import { CUTOFF, KINDS } from "../training/members.js";
import { baselines, LEFT_OUT } from "./baselines.js";
import { compare, OVERVIEW, overview, ratios } from "./comparison.js";
import { MIDDLE_SIZES, testSet } from "./test-set.js";

const NATIVE = "native-lkh-alpha";
/** These applications are given by points. */
const NO_MATRICES = ["space", "segments"];

const isMiddleMatrix = ({ kind, size }) =>
  KINDS.includes(kind) && !NO_MATRICES.includes(kind) && size >= MIDDLE_SIZES.from && size <= MIDDLE_SIZES.to;

const SETS = {
  "all kinds": () => true,
  "matrices of 300 to 1,000 stops": isMiddleMatrix,
  "points and their like": ({ kind }) => !KINDS.includes(kind),
  "the kinds left out": ({ kind }) => LEFT_OUT.includes(kind),
};

function nativeEntries() {
  if (!programOf(NATIVE)) return [];
  const scratch = scratchFolder();
  const time = (instance, seed) => timePeer(NATIVE, instance, { cutoff: CUTOFF, seed, scratch });
  return [{ label: NATIVE, build: "native", takes: isMiddleMatrix, time }];
}

/** Each member's share of the time in plain `solve`, as a mean over the runs, and of the tours that it ended with. */
function shares(runs) {
  const timed = runs.filter(({ turns }) => Object.values(turns ?? {}).some((seconds) => seconds > 0));
  const shareIn = (id, { turns }) => (turns[id] ?? 0) / Object.values(turns).reduce((sum, part) => sum + part);
  const rows = [...new Set(timed.flatMap(({ turns }) => Object.keys(turns)))].map((id) => [
    ...[id, mean(timed.map((run) => shareIn(id, run))), mean(timed.map(({ chosen }) => Number(chosen === id)))],
  ]);
  return markdownTable(
    ["member", "share of a solve's time", "finds the tour"],
    rows.sort((a, b) => b[1] - a[1]).map(([id, ...figures]) => [id, ...figures.map(percent)]),
  );
}

export async function shipped() {
  const [instances, build] = [await testSet(), freezeBuild(projectPath("dist"))];
  const { entries: rivals, leaders, rule, schedules } = await baselines(build);
  for (const { prepare } of rivals) for (const instance of prepare ? instances : []) await prepare(instance);
  const entries = [solveEntry("auto", build, { solver: "auto", cutoff: CUTOFF }), ...rivals, ...nativeEntries()];
  const results = await compare("test-set", instances, entries, CUTOFF);

  const tables = Object.entries(SETS).map(([name, isIn]) => {
    const timesOf = (label) => results[label].times.filter((_, at) => isIn(instances[at]));
    const names = new Set(instances.filter(isIn).map((instance) => instance.name));
    const ours = name === "the kinds left out" ? "left-out" : "auto";
    const labels = Object.keys(results).filter((label) => timesOf(label).every((time) => time !== undefined));
    const rows = labels.map((label) => {
      const runs = results[label].runs.filter(({ instance }) => names.has(instance));
      const solved = `${runs.filter((run) => run.solved).length}/${runs.length}`;
      const [row] = overview({ [label]: { times: timesOf(label), solved } });
      return [...row, ...(label === ours ? ["", ""] : ratios(timesOf(ours), timesOf(label)))];
    });
    return markdownTable([`${name} (${names.size})`, ...OVERVIEW, `${ours} over this: PAR10`, "geometric mean"], rows);
  });
  return [
    ...tables,
    shares(results.auto.runs),
    `The fixed schedule: ${schedules[0]}. Without the kinds left out: ${schedules[1]}.`,
    `The leaders in training: ${leaders.join(", ")}. Left out: ${LEFT_OUT.join(", ")}. The rule:`,
    describeRule(rule).join("\n"),
  ].join("\n\n");
}
