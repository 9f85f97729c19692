// Scores a campaign's runs by their traces: for another gap, by another measure, or by the length at a cutoff.
import { InputError } from "../../core/errors.js";
import { reaches, targetAt } from "../../instances/target.js";
import { EXCESS_LENGTH, type Goal } from "../scenario.js";
import type { Axis, CampaignRow } from "./campaign-rows.js";
import type { RecordedRuns, RunRecord } from "./records.js";
import { firstWithin, parseTrace } from "./trace.js";

export const GOALS = ["target", "length"] as const;

export interface Scoring {
  /** Whether a run is scored by its time to the target, the default, or by its length at the cutoff. */
  goal?: (typeof GOALS)[number];
  /** A run succeeds within this many percent of the best length. By default the campaign's gap. */
  gap?: number;
  /** By default what the campaign's cutoff counted. */
  by?: Axis;
}

/** The excess, in percent, of a run with no tour. No tour counts as worse, not even one with a forbidden leg. */
const WORST_EXCESS = 100;

type Score = Pick<RunRecord, "end" | "value">;

const traceOf = ({ trace = "", length = 0 }: CampaignRow) => parseTrace(trace, length) ?? [];

/** A run that beat the target may have gone on after the time in its row. */
const endOf = (row: CampaignRow, axis: Axis): number => Math.max(row[axis] ?? 0, traceOf(row).at(-1)?.[axis] ?? 0);

/** Undefined if the row cannot tell, as for an earlier release's run, which has no trace and no effort. */
export function timeToTarget(row: CampaignRow, target = row.target, axis = row.measure): Score | undefined {
  const { status, length, [axis]: time } = row;
  if (status === "not_applicable") return { end: "ruled-out", value: 0 };
  if (time === undefined) return undefined;
  const isSuccess = status === "target" || status === "optimal";
  if (isSuccess && target === row.target) return { end: "solved", value: time };
  if (length !== undefined && target !== row.target && reaches(length, target)) {
    const point = firstWithin(traceOf(row), target);
    if (point) return { end: "solved", value: point[axis] };
    return isSuccess && target < row.target ? { end: "solved", value: time } : undefined;
  }
  if (status === "crash") return { end: "failed", value: 0 };
  if (status === "cutoff" && axis === row.measure) return { end: "timeout", value: row.cutoff };
  return { end: "censored", value: endOf(row, axis) };
}

function excessAt(row: CampaignRow, best: number, axis: Axis, cutoff: number): Score | undefined {
  if (row.status === "not_applicable") return { end: "ruled-out", value: WORST_EXCESS };
  // A run hands in its tour a moment after its cutoff.
  const isWhole = axis === row.measure && row.cutoff <= cutoff;
  if (!isWhole && !row.trace && row.length !== undefined) return undefined;
  const length = isWhole ? row.length : traceOf(row).findLast((point) => point[axis] <= cutoff)?.length;
  if (length === undefined) return { end: "solved", value: WORST_EXCESS };
  const excess = reaches(length, best) ? 0 : (100 * (length - best)) / Math.abs(best);
  return { end: "solved", value: Math.min(excess, WORST_EXCESS) };
}

/** Whether it was stopped before the cutoff, when it might still have found a shorter tour. */
function isCutShort(row: CampaignRow, best: number, axis: Axis, cutoff: number): boolean {
  if (row.status === "crash" || row.status === "not_applicable") return false;
  if (row.length !== undefined && reaches(row.length, best)) return false;
  return (row.status === "cutoff" && axis === row.measure ? row.cutoff : endOf(row, axis)) < cutoff;
}

export function goalOfRows(rows: CampaignRow[], { goal, gap, by }: Scoring = {}): Goal {
  if (goal === "length") return { kind: "quality", measure: EXCESS_LENGTH };
  const widest = gap ?? rows.reduce((most, row) => Math.max(most, row.gap ?? 0), 0);
  const isEffort = by ? by === "effort" : rows.every(({ measure }) => measure === "effort");
  return { kind: isEffort ? "effort" : "time", ...(widest > 0 && { gap: widest }) };
}

/** Scores the tables' runs as asked, and against the shortest length that any of them knows for an instance. */
export function rescore(tables: RecordedRuns[], scoring: Scoring, cutoff: number): RecordedRuns[] {
  const { goal = "target", gap, by } = scoring;
  if (goal === "length" && gap !== undefined) throw new InputError("--goal length has no target, so it takes no --gap");
  const bests = new Map<string, number>();
  for (const { instance, row } of tables.flatMap(({ records }) => records)) {
    if (row) bests.set(instance, Math.min(row.best, bests.get(instance) ?? row.best));
  }
  return tables.map((table) => {
    const rows = table.records.flatMap(({ row }) => row ?? []);
    if (rows.length === 0) {
      const flag = goal === "length" ? "--goal length" : gap !== undefined ? "--gap" : by === "effort" && "--by effort";
      if (flag && table.records.length > 0)
        throw new InputError(`${flag} needs the traces that bench records, and these runs have none`, {
          file: table.file,
        });
      return table;
    }
    let cutShort = 0;
    const records = table.records.flatMap((record) => {
      const row = record.row as CampaignRow;
      const [best, axis] = [bests.get(record.instance) as number, by ?? row.measure];
      if (goal === "length" && isCutShort(row, best, axis, cutoff)) cutShort++;
      const target = best === row.best && gap === undefined ? row.target : targetAt(best, gap ?? row.gap);
      const score = goal === "length" ? excessAt(row, best, axis, cutoff) : timeToTarget(row, target, axis);
      return score ? { ...record, ...score } : [];
    });
    const notes = [...(table.notes ?? [])];
    const untraced = rows.length - records.length;
    if (untraced > 0)
      notes.push(`${table.file}: runs without a trace (${untraced}) cannot be scored in this way, and are unknown`);
    if (cutShort > 0) {
      notes.push(
        `${table.file}: runs that were stopped before the cutoff (${cutShort}) count with the length that they had then`,
      );
    }
    return { ...table, records, notes, goal: goalOfRows(rows, scoring) };
  });
}
