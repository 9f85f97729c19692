import { quoted } from "../../core/errors.js";
import type { Source } from "../../core/text/decode.js";
import type { Row } from "../../core/text/rows.js";
import { keyOf, Table } from "../../core/text/table.js";
import { PENALTY } from "../scenario.js";
import { campaignRowReader, isCampaignTable } from "./campaign-rows.js";
import { Header, isMissing } from "./csv-header.js";
import { LABELS, type Labels, type RecordedRuns, type RunRecord } from "./records.js";
import { cutoffOfTable, endOfStatus, runsWithPar10 } from "./run-values.js";

export const TIME_KINDS = ["raw", "par10"] as const;

export interface RunTableOptions {
  /** The runs' cutoff, or a shorter one than the data records. */
  cutoff?: number;
  /** Whether a time above the cutoff is one failed run, or the PAR10 of several runs. */
  times?: (typeof TIME_KINDS)[number];
}

const TIMEOUT_WORD = /^(\+?inf(inity)?|time-?out|t\/?o|dnf|unsolved)$/i;
const FAILURE_WORD = /^(memout|crash(ed)?|fail(ed)?)$/i;

/** A run with the cutoff of its own row. Its time may still lie beyond that. */
type TimedRecord = RunRecord & { cutoff: number };

/** Visits the rows, and gives each instance's labels, which all its rows have to agree on. */
function eachRun(table: Table, header: Header, visit: (row: Row, instance: string) => void): Map<string, Labels> {
  const labels = new Map<string, Labels>();
  header.eachRow((row, instance, own) => {
    const earlier = labels.get(instance) ?? {};
    const changed = LABELS.find((label) => own[label] && earlier[label] && own[label] !== earlier[label]);
    if (changed) throw table.fault(`${quoted(instance)} has another ${changed} in an earlier row`, row.line);
    labels.set(instance, { ...earlier, ...own });
    visit(row, instance);
  });
  return labels;
}

const longest = (runs: { cutoff: number }[]): number => runs.reduce((most, { cutoff }) => Math.max(most, cutoff), 0);

/** How each run has ended depends on the best length in all tables, so that is left to `rescore`. */
function campaignRuns(table: Table, header: Header): RecordedRuns {
  const { file } = table;
  const parseRow = campaignRowReader(table, header.titles);
  const records: RunRecord[] = [];
  const labels = eachRun(table, header, (cells, instance) => {
    const row = parseRow(cells, instance);
    const { solver, seed, model } = row;
    const place = { file, line: cells.line };
    records.push({ instance, solver, repetition: String(seed), end: "censored", value: 0, model, row, place });
  });
  return { file, records, labels, cutoff: longest(records.flatMap(({ row }) => row ?? [])), hasSeeds: true };
}

function scanRuns(table: Table, header: Header, asked?: number) {
  const { titles } = header;
  const { file } = table;
  const seed = header.claim(["seed"]);
  const repetition = seed ?? header.claim(["repetition", "rep", "run"]);
  const cutoffColumn = header.claim(["cutoff", "timelimit"]);
  const solver = header.claim(["solver", "algorithm", "algo"]);
  const time = header.claim(["seconds", "runtime", "time", "walltime", "cputime", "par10"]);
  const status = solver === undefined ? undefined : header.claim(["status", "runstatus", "solved", "success"]);
  if ((solver === undefined) !== (time === undefined)) {
    throw table.fault("a table with a row for each run needs a column solver and a column seconds", header.line);
  }
  const timeColumns = time === undefined ? header.rest() : [time];
  const records: TimedRecord[] = [];
  const solvers = new Set<string>();
  /** The lines of runs that claim a success, and have no time for it. */
  const untimed: number[] = [];

  /** Undefined for a run of which nothing is known. */
  function resultOf(row: Row, column: number, cutoff: number): Pick<RunRecord, "end" | "value"> | undefined {
    const cell = row.cells[column];
    const stated = status === undefined ? undefined : endOfStatus(row.cells[status], { file, line: row.line });
    if (stated && stated !== "solved" && stated !== "censored") return { end: stated, value: cutoff };
    const word = TIMEOUT_WORD.test(cell) ? "timeout" : FAILURE_WORD.test(cell) ? "failed" : undefined;
    if (stated === "solved" && (word || isMissing(cell))) {
      untimed.push(row.line);
      return { end: "failed", value: cutoff };
    }
    if (word) return { end: word, value: cutoff };
    if (isMissing(cell)) return undefined;
    const value = table.number(row, column, titles[column]);
    if (value < 0) throw table.fault(`${titles[column]} is negative`, row.line);
    return { end: stated ?? "solved", value };
  }

  const labels = eachRun(table, header, (row, instance) => {
    const { cells, line } = row;
    const recorded = cutoffColumn === undefined ? undefined : table.number(row, cutoffColumn, "the cutoff");
    const cutoff = cutoffOfTable(recorded, asked, file);
    if (cutoff <= 0) throw table.fault("the cutoff must be above 0", line);
    for (const column of timeColumns) {
      const id = solver === undefined ? titles[column] : cells[solver];
      if (id === "") throw table.fault("the solver is missing", line);
      solvers.add(id);
      const result = resultOf(row, column, cutoff);
      const number = repetition === undefined ? undefined : cells[repetition] || undefined;
      if (result) records.push({ instance, solver: id, repetition: number, ...result, cutoff, place: { file, line } });
    }
  });
  const notes = untimed.slice(0, 1).map((line) => {
    const others = untimed.length > 1 ? `, as do ${untimed.length - 1} more` : "";
    return `${file}:${line}: this run has a status of success but its time is missing, so it counts as a failure${others}`;
  });
  return {
    runs: {
      file,
      records,
      labels,
      notes,
      solvers: [...solvers],
      instances: [...labels.keys()],
      hasSeeds: seed !== undefined,
    },
    hasStatus: status !== undefined,
    saysPar10: time !== undefined && keyOf(titles[time]) === "par10",
  };
}

const isLate = ({ end, value, cutoff }: TimedRecord): boolean => end === "solved" && value > cutoff;

/** A run whose time lies beyond its own cutoff has timed out. */
const settled = (record: TimedRecord): RunRecord =>
  isLate(record) ? { ...record, end: "timeout", value: record.cutoff } : record;

const unfolded = (record: TimedRecord): TimedRecord[] =>
  isLate(record)
    ? runsWithPar10(record.value, record.cutoff).map((value) => ({ ...record, value, repetition: undefined }))
    : [record];

/** Runs in long form (a row for each run) or wide (a column for each solver). */
export function parseRunTable(source: Source, options: RunTableOptions): RecordedRuns {
  const table = new Table(source);
  const header = new Header(table);
  if (isCampaignTable(header.titles)) return campaignRuns(table, header);
  const { runs, hasStatus, saysPar10 } = scanRuns(table, header, options.cutoff);
  const { records, notes } = runs;
  const cutoff = longest(records);
  if (hasStatus) return { ...runs, cutoff, records: records.map(settled) };

  // With no status, a time of just the cutoff is how people write a timeout.
  for (const record of records) if (record.end === "solved" && record.value === record.cutoff) record.end = "timeout";
  const overPenalty = records.filter(isLate).map(({ value, cutoff }) => value - PENALTY * cutoff);
  const isPenalised = overPenalty.includes(0) && overPenalty.every((over) => over <= 0);
  const times = options.times ?? (saysPar10 || isPenalised ? "par10" : "raw");
  const between = overPenalty.filter((over) => over < 0).length;
  const reading = times === "raw" ? "failed runs (see --times)" : "the PAR10 of several runs (see --times)";
  if (between > 0 && !options.times)
    notes.push(`${source.file}: times above the cutoff (${between}) are read as ${reading}`);
  const hasOnlyMeans = times === "par10";
  return { ...runs, cutoff, hasOnlyMeans, records: (hasOnlyMeans ? records.flatMap(unfolded) : records).map(settled) };
}
