import { quoted } from "../../core/errors.js";
import type { Source } from "../../core/text/decode.js";
import type { Row } from "../../core/text/rows.js";
import { keyOf, Table } from "../../core/text/table.js";
import { PENALTY } from "../scenario.js";
import { LABELS, type Labels, type RecordedRuns, type RunRecord } from "./assemble.js";
import { Header, isMissing } from "./csv-header.js";
import { chooseCutoff, isSuccess, runsWithPar10, saysRuledOut } from "./run-values.js";

export const TIME_KINDS = ["raw", "par10"] as const;

export interface RunTableOptions {
  /** The runs' cutoff, or a shorter one than the data records. */
  cutoff?: number;
  /** Whether a time above the cutoff is one failed run, or the PAR10 of several runs. */
  times?: (typeof TIME_KINDS)[number];
}

const FAILED = Number.POSITIVE_INFINITY;
const FAILURE_WORD = /^(\+?inf(inity)?|time-?out|t\/?o|memout|crash(ed)?|fail(ed)?|dnf|unsolved)$/i;

function scanRuns(table: Table) {
  const header = new Header(table);
  const { titles } = header;
  const repetition = header.claim(["seed", "repetition", "rep", "run"]);
  const cutoffColumn = header.claim(["cutoff", "timelimit"]);
  const solver = header.claim(["solver", "algorithm", "algo"]);
  const time = header.claim(["seconds", "runtime", "time", "walltime", "cputime", "par10"]);
  const status = solver === undefined ? undefined : header.claim(["status", "runstatus", "solved", "success"]);
  if ((solver === undefined) !== (time === undefined)) {
    throw table.fault("a table with a row for each run needs a column solver and a column seconds", header.line);
  }
  const timeColumns = time === undefined ? header.rest() : [time];
  const records: RunRecord[] = [];
  const labels = new Map<string, Labels>();
  const solvers = new Set<string>();
  /** The lines of runs that claim a success, and have no time for it. */
  const untimed: number[] = [];
  let cutoff: number | undefined;

  /** Undefined for a run that is missing. */
  function secondsOf(row: Row, column: number): number | undefined {
    const solved =
      status === undefined ? undefined : isSuccess(row.cells[status], { file: table.file, line: row.line });
    const hasNoTime = FAILURE_WORD.test(row.cells[column]) || isMissing(row.cells[column]);
    if (solved && hasNoTime) untimed.push(row.line);
    if (solved === false || (solved && hasNoTime) || FAILURE_WORD.test(row.cells[column])) return FAILED;
    if (hasNoTime) return undefined;
    const seconds = table.number(row, column, titles[column]);
    if (seconds < 0) throw table.fault(`${titles[column]} is negative`, row.line);
    return seconds;
  }

  header.eachRow((row, instance, own) => {
    const { cells, line } = row;
    const earlier = labels.get(instance) ?? {};
    const changed = LABELS.find((label) => own[label] && earlier[label] && own[label] !== earlier[label]);
    if (changed) throw table.fault(`${quoted(instance)} has another ${changed} in an earlier row`, line);
    labels.set(instance, { ...earlier, ...own });
    const ownCutoff = cutoffColumn === undefined ? undefined : table.number(row, cutoffColumn, "the cutoff");
    cutoff ??= ownCutoff;
    if (cutoff !== ownCutoff || (cutoff ?? 1) <= 0)
      throw table.fault("all runs must have the same cutoff, above 0", line);
    for (const column of timeColumns) {
      const id = solver === undefined ? titles[column] : cells[solver];
      if (id === "") throw table.fault("the solver is missing", line);
      solvers.add(id);
      const seconds = secondsOf(row, column);
      const number = repetition === undefined ? undefined : cells[repetition] || undefined;
      const isRuledOut = status !== undefined && saysRuledOut(cells[status]);
      const place = { file: table.file, line };
      if (seconds !== undefined) records.push({ instance, solver: id, repetition: number, seconds, isRuledOut, place });
    }
  });
  const saysPar10 = time !== undefined && keyOf(titles[time]) === "par10";
  return { records, labels, solvers: [...solvers], cutoff, untimed, hasStatus: status !== undefined, saysPar10 };
}

/** Runs in long form (a row for each run) or wide (a column for each solver). */
export function parseRunTable(source: Source, options: RunTableOptions): { runs: RecordedRuns; cutoff: number } {
  const { file } = source;
  const { records, labels, solvers, hasStatus, saysPar10, untimed, cutoff: recorded } = scanRuns(new Table(source));
  const cutoff = chooseCutoff(recorded, options.cutoff, file);
  const runs: RecordedRuns = { file, records, labels, solvers, instances: [...labels.keys()] };
  runs.notes = untimed.slice(0, 1).map((line) => {
    const others = untimed.length > 1 ? `, as do ${untimed.length - 1} more` : "";
    return `${file}:${line}: this run has a status of success but its time is missing, so it counts as a failure${others}`;
  });
  if (hasStatus) return { runs, cutoff };

  // With no status, a time of just the cutoff is how people write a timeout.
  const ran = recorded ?? cutoff;
  for (const record of records) if (record.seconds === ran) record.seconds = FAILED;
  const late = records.map(({ seconds }) => seconds).filter((seconds) => seconds > ran && seconds < FAILED);
  const isPenalised = late.includes(PENALTY * ran) && late.every((seconds) => seconds <= PENALTY * ran);
  const times = options.times ?? (saysPar10 || isPenalised ? "par10" : "raw");
  runs.hasOnlyMeans = times === "par10";
  const between = late.filter((seconds) => seconds < PENALTY * ran).length;
  if (between === 0) return { runs, cutoff };
  const reading = times === "raw" ? "failed runs (see --times)" : "the PAR10 of several runs (see --times)";
  if (!options.times) runs.notes = [`${file}: times above the cutoff (${between}) are read as ${reading}`];
  if (times === "raw") return { runs, cutoff };
  const unfolded = records.flatMap((record) =>
    runsWithPar10(record.seconds, ran).map((seconds) => ({ ...record, seconds, repetition: undefined })),
  );
  return { runs: { ...runs, records: unfolded, repetitions: 1 }, cutoff };
}
