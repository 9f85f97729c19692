// The members' efforts to the best length known, on one piece of the training set.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { runTrial, Subject } from "../../dist/experiments/trial.js";
import { readInstance } from "../../dist/index.js";
import { timeToTarget } from "../../dist/models/data/rescore.js";
import { parseTrace } from "../../dist/models/data/trace.js";
import { freshFolder, runCommand } from "../support/command.js";
import { readTable } from "../support/script.js";
import { placeFile } from "./files.js";
import { measureFirstTurn } from "./first-turn.js";
import { CUTOFF } from "./members.js";
import { definitionOf, workFolder } from "./setting.js";

const PROVER = "exact";
/** For the same time, a forest learns more from further instances than from further seeds. */
const FLAGS = { runs: 1, effort: CUTOFF, "reference-cutoff": CUTOFF, cap: 4, jobs: 1 };
const STATUSES = { solved: "target", censored: "capped", "ruled-out": "not_applicable" };

export const RULED_OUT = { end: "ruled-out", value: 0 };

/** A row of the table, from how a run ended and when. */
export function rowOf(instance, solver, { end, value }) {
  const status = value < CUTOFF ? (STATUSES[end] ?? "cutoff") : "cutoff";
  const isOver = status === "cutoff" || status === "not_applicable";
  return { instance, solver, status, seconds: isOver ? CUTOFF : Number(value.toPrecision(3)), cutoff: CUTOFF };
}

/** Effort leaves out the start of an outside program, which is how far the clock is ahead at its first tour. */
function startOf({ solver, trace, length }) {
  const [first] = definitionOf(solver).type === "built-in" ? [] : parseTrace(trace ?? "", length);
  return first ? Math.max(0, first.seconds - first.effort) : 0;
}

/** Where only the reference search has found the best length, the runs are timed to the best of their own. */
function rowsOf(runs) {
  const target = Math.max(runs[0].target, Math.min(...runs.flatMap(({ length }) => length ?? [])));
  return runs.map((run) => {
    const { end, value } = timeToTarget({ ...run, length: run.length ?? undefined, trace: run.trace ?? "" }, target);
    return rowOf(run.instance, run.solver, { end, value: value + startOf(run) });
  });
}

/** The prover is timed to its proof, which also saves the search for a target. */
async function prove(subject) {
  const trial = await runTrial(subject, { solver: definitionOf(PROVER), seed: 1, cutoff: CUTOFF, byEffort: true });
  const end = { optimal: "solved", not_applicable: "ruled-out" }[trial.status];
  return { end, value: trial.effort, optimum: end === "solved" ? trial.length : undefined };
}

/** A lane keeps one campaign, from which `bench` learns which solver to run first. Gives `runs`, `features` and `lengths`. */
export async function measureTimes({ members, solvers }, lane) {
  const [folder, out, optima] = ["instances", "campaign", "optima.txt"].map((part) => workFolder(lane, part));
  const [proofs, turns, known] = [[], new Map(), []];
  freshFolder(folder);
  for (const member of members) {
    const subject = new Subject(await readInstance(placeFile(member, folder)));
    const proof = solvers.includes(PROVER) ? await prove(subject) : undefined;
    if (proof) proofs.push(rowOf(member.name, PROVER, proof));
    const optimum = proof?.optimum ?? member.optimum;
    if (optimum !== undefined) known.push(`${member.name} : ${optimum}\n`);
    turns.set(member.name, measureFirstTurn(subject.reduction.problem));
  }
  writeFileSync(optima, known.join(""));
  const others = solvers.filter((id) => id !== PROVER);
  await runCommand(["bench", folder], { out, ...FLAGS, solvers: others, optima: known.length > 0 && optima });

  const [runs, features] = ["runs.csv", "features.csv"].map((file) => readTable(join(out, file)));
  const byMember = members.map(({ name }) => runs.filter(({ instance }) => instance === name));
  return {
    runs: [...byMember.flatMap(rowsOf), ...proofs],
    features: features
      .filter(({ instance }) => turns.has(instance))
      .map((row) => ({ ...row, ...turns.get(row.instance) })),
    lengths: new Map(byMember.map(([{ instance, best }]) => [instance, best])),
  };
}
