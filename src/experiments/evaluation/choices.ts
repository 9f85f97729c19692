// Another tool's choices, from a table with a row for each turn.
import { InputError, quoted } from "../../core/errors.js";
import type { Source } from "../../core/text/decode.js";
import type { Row } from "../../core/text/rows.js";
import { Table } from "../../core/text/table.js";
import { Header, isMissing } from "../../models/data/csv-header.js";
import { matchNames } from "../../models/data/match-names.js";
import { listSome } from "../../models/model.js";
import { goalOf, type Scenario } from "../../models/scenario.js";
import type { Slot } from "../../models/schedule.js";
import type { Course } from "./replay.js";

interface Turn {
  solver: string;
  /** Undefined for all the time that is left. */
  seconds?: number;
  featureSeconds: number;
  place: number;
  line: number;
}

function turnsByInstance(table: Table, solvers: string[], notes: string[]): Map<string, Turn[]> {
  const header = new Header(table);
  const solver = header.claim(["solver", "algorithm", "algo", "choice", "selected"]);
  if (solver === undefined) throw table.fault("a table of choices needs the columns instance and solver", header.line);
  const [seconds, featureSeconds, place] = [
    ["seconds", "timelimit", "budget"],
    ["featureseconds", "featurecost"],
    ["turn", "runid", "order"],
  ].map((keys) => header.claim(keys));
  const unread = header.rest().map((column) => header.titles[column]);
  if (unread.length > 0) notes.push(`${table.file}: these columns are not read: ${listSome(unread)}`);

  function numberIn(row: Row, column: number | undefined): number | undefined {
    if (column === undefined || isMissing(row.cells[column])) return undefined;
    const value = table.number(row, column, header.titles[column]);
    if (value < 0) throw table.fault(`${header.titles[column]} is negative`, row.line);
    return value;
  }

  const turns = new Map<string, Turn[]>();
  header.eachRow((row, instance) => {
    const { cells, line } = row;
    if (!solvers.includes(cells[solver]))
      throw table.fault(`the data has no solver ${quoted(cells[solver])}: it has ${solvers.join(", ")}`, line);
    const turn = {
      ...{ solver: cells[solver], seconds: numberIn(row, seconds), line },
      featureSeconds: numberIn(row, featureSeconds) ?? 0,
      place: numberIn(row, place) ?? line,
    };
    turns.set(instance, [...(turns.get(instance) ?? []), turn]);
  });
  return turns;
}

function courseOf(table: Table, instance: string, listed: Turn[], isForQuality: boolean): Course {
  const turns = listed.toSorted((a, b) => a.place - b.place);
  const unreached = turns.find((_, at) => at > 0 && (isForQuality || turns[at - 1].seconds === undefined));
  if (unreached) {
    const cause = isForQuality ? "a quality is scored for one solver" : "the turn before it has no seconds";
    throw table.fault(`this is a further turn on ${quoted(instance)}, but ${cause}`, unreached.line);
  }
  return {
    schedule: turns.map(
      ({ solver, seconds = Number.POSITIVE_INFINITY }, at): Slot => ({
        ...{ solver, seconds },
        role: at < turns.length - 1 ? "presolver" : "choice",
      }),
    ),
    featureSeconds: isForQuality ? 0 : Math.max(...turns.map(({ featureSeconds }) => featureSeconds)),
  };
}

/** A course for each of the scenario's instances. */
export function parseChoices(source: Source, scenario: Scenario): { courses: Course[]; notes: string[] } {
  const [table, notes]: [Table, string[]] = [new Table(source), []];
  const turns = turnsByInstance(table, scenario.solvers, notes);
  const names = scenario.instances.map(({ name }) => name);
  const matches = matchNames(names, [...turns.keys()]);
  const lacking = names.filter((_, row) => matches[row] === undefined);
  if (lacking.length > 0) throw new InputError(`there is no choice for ${listSome(lacking)}`, { file: table.file });
  const matched = new Set(matches);
  const unknown = [...turns.keys()].filter((name) => !matched.has(name));
  if (unknown.length > 0) notes.push(`${table.file}: left out, having no runs in the data: ${listSome(unknown)}`);
  const isForQuality = goalOf(scenario).kind === "quality";
  const courses = (matches as string[]).map((name) => courseOf(table, name, turns.get(name) as Turn[], isForQuality));
  if (!isForQuality && courses.every(({ featureSeconds }) => featureSeconds === 0))
    notes.push(`${table.file} has no feature_seconds, so its features count as free`);
  return { courses, notes };
}
