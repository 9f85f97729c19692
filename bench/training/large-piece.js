// The members' whole runs on one piece of the large instances.
import { screen } from "../../dist/choosing/eligibility.js";
import { measureCold } from "../../dist/experiments/measure-features.js";
import { runTrial, Subject } from "../../dist/experiments/trial.js";
import { featureRecord } from "../../dist/features/table.js";
import { readInstance } from "../../dist/index.js";
import { targetAt } from "../../dist/instances/target.js";
import { timeToTarget } from "../../dist/models/data/rescore.js";
import { formatTrace } from "../../dist/models/data/trace.js";
import { createMembers } from "../../dist/running/members.js";
import { NODE } from "../../dist/running/node-host.js";
import { freshFolder } from "../support/command.js";
import { placeFile } from "./files.js";
import { NO_FIRST_TURN } from "./first-turn.js";
import { CUTOFF, LARGE } from "./members.js";
import { definitionOf, PORTFOLIO, workFolder } from "./setting.js";
import { RULED_OUT, rowOf } from "./timed-piece.js";

const SEED = 1;
/** No tour is so short, so a run goes on to its cutoff. */
const UNREACHABLE = 0;
const NOT_RUN = { status: "not_applicable", seconds: 0, effort: 0, trace: [] };

const eligibleOn = ({ reduction }, cutoff) =>
  screen(createMembers(NODE, PORTFOLIO, {}), reduction.problem, cutoff).eligible;

/** Gives rows as `bench` writes them. */
async function runAll({ name, optimum = Number.POSITIVE_INFINITY }, subject, solvers) {
  const [eligible, trials] = [eligibleOn(subject, LARGE.cutoff), []];
  for (const id of solvers) {
    const settings = {
      solver: definitionOf(id),
      seed: SEED,
      cutoff: LARGE.cutoff,
      byEffort: true,
      target: UNREACHABLE,
    };
    trials.push(eligible.includes(id) ? await runTrial(subject, settings) : NOT_RUN);
  }
  const best = Math.min(optimum, ...trials.flatMap(({ length }) => length ?? []));
  return trials.map(({ status, seconds, effort, length, trace }, at) => ({
    ...{ instance: name, solver: solvers[at], seed: SEED, status, seconds, effort, length, target: best },
    ...{ cutoff: LARGE.cutoff, measure: "effort", best, trace: formatTrace(trace) },
  }));
}

/** Gives `wholeRuns`, the same as `runs` to within each instance's gap, `features` and `lengths`. */
export async function measureLengths({ members, solvers }, lane) {
  const results = { wholeRuns: [], runs: [], features: [], lengths: new Map() };
  for (const member of members) {
    const file = placeFile(member, freshFolder(workFolder(lane, "instances")));
    const subject = new Subject(await readInstance(file));
    const rows = await runAll(member, subject, solvers);
    const [target, eligible] = [targetAt(rows[0].best, member.gap), eligibleOn(subject, CUTOFF)];
    const scoreOf = (row) => (eligible.includes(row.solver) ? timeToTarget(row, target) : RULED_OUT);
    results.wholeRuns.push(...rows);
    results.runs.push(...rows.map((row) => rowOf(member.name, row.solver, scoreOf(row))));
    results.features.push({ instance: member.name, ...featureRecord(await measureCold(file, {})), ...NO_FIRST_TURN });
    results.lengths.set(member.name, rows[0].best);
  }
  return results;
}
