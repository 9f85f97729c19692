// The figures of a measurement on large instances, and their tables. Each is a mean over the seeds.
import { distinct } from "../speed/scores.js";
import { markdownTable, mean, verdict } from "../support/script.js";
import { PEERS } from "./peers.js";
import { referenceOf } from "./subjects.js";

export const CUTOFFS = [2, 10, 60];
/** The most percent above the reference. */
const GAPS = { "usa13509 60": 0.012, "pla85900 60": 0.12, "uniform-1000000-1 60": 1.3, "uniform-1000000-1 10": 8 };
const TWO_THREADS_SECONDS = 36;

export const runsOf = (runs, instance, solver) =>
  runs.filter((run) => run.instance === instance && run.solver === solver);
const meanOf = (runs, field) => mean(runs.map((run) => run[field]));

/** From a length to its percent above the instance's reference, or else above the shortest tour of any run. */
export function gapsOn(runs, instance) {
  const own = runs.filter((run) => run.instance === instance && !run.solver.startsWith("gap"));
  const reference =
    referenceOf(instance) ?? Math.min(...own.map(({ length, trace }) => length ?? trace.at(-1)?.[1] ?? Infinity));
  return (length) => 100 * (length / reference - 1);
}

/** Infinity if some seed has no tour by then. */
export const peerLength = (runs, seconds) =>
  mean(runs.map(({ trace }) => trace.findLast(([time]) => time <= seconds)?.[1] ?? Infinity));

function cutoffRow(runs, instance, cutoff) {
  const ours = runsOf(runs, instance, `cutoff ${cutoff}`);
  const gapOf = gapsOn(runs, instance);
  const gap = gapOf(meanOf(ours, "length"));
  const theirs = Object.keys(PEERS).map((peer) => gapOf(peerLength(runsOf(runs, instance, peer), cutoff)));
  const shown = (percent) =>
    Number.isFinite(percent) ? percent.toFixed(percent < 0.1 ? 3 : 2) : percent > 0 ? "no tour" : "not run";
  const most = GAPS[`${instance} ${cutoff}`];
  return [
    ...[instance, cutoff, ...[gap, ...theirs].map(shown), verdict(!theirs.some((other) => other < gap))],
    ...[
      most ? `${most}: ${verdict(gap <= most)}` : "",
      Math.max(...ours.map(({ seconds }) => seconds)),
      Math.max(...ours.map(({ megabytes }) => megabytes)),
    ],
  ];
}

const timeTo = (runs) =>
  `${meanOf(runs, "seconds").toFixed(1)} s${runs.every(({ reached }) => reached) ? "" : ", not always reached"}`;

export function summarise({ settings, runs }) {
  const measured = (solver) =>
    distinct(
      runs.filter((run) => run.solver === solver),
      "instance",
    );
  const cutoffs = measured("cutoff 60").flatMap((instance) =>
    CUTOFFS.filter((cutoff) => runsOf(runs, instance, `cutoff ${cutoff}`).length > 0).map((cutoff) =>
      cutoffRow(runs, instance, cutoff),
    ),
  );
  const threads = measured("two threads").map((instance) => {
    const own = runsOf(runs, instance, "two threads");
    return [
      instance,
      timeTo(own),
      own.map(({ seconds }) => seconds).join(", "),
      verdict(meanOf(own, "seconds") <= TWO_THREADS_SECONDS),
    ];
  });
  const gaps = ["gap", "gap on the Earth", "gap of a path"].flatMap((kind) =>
    measured(kind).map((instance) => {
      const own = runsOf(runs, instance, kind);
      return [instance, kind, timeTo(own), meanOf(own, "megabytes").toFixed(0)];
    }),
  );
  return [
    `Seeds: ${distinct(runs, "seed").length}. Runs at a time: ${settings.jobs}. ${settings.machine}.`,
    markdownTable(
      [
        "percent above the reference",
        "cutoff",
        "ours",
        ...Object.keys(PEERS),
        "no longer",
        "target",
        "longest run (s)",
        "peak MB",
      ],
      cutoffs,
    ),
    markdownTable(
      ["two threads", "time to one thread's length at 60 s", "by seed", `at most ${TWO_THREADS_SECONDS} s`],
      threads,
    ),
    markdownTable(["time to a gap of 2%", "", "time", "peak MB"], gaps),
  ].join("\n\n");
}
