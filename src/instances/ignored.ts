// Every column, key, sheet and option of an input is either used or named as ignored.

import { quoted } from "../core/errors.js";
import { ask, type Cause, type Listener, type Place, prefixed, tell } from "../core/questions.js";
import type { CityId, Instance } from "./instance.js";

export type Warn = (message: string) => void;

export const ANOTHER_KIND = "time windows, loads and fleets make another kind of problem";

const END = /^(is)?(start|end|finish|depot|home)s?(index|indices|id|point|node|city|stop|location|at|section)?$/;
const OPEN_OR_ROUND = /^(is)?(round(trip)?|closed(tour|loop)?|open(tour|path|route)|path|loop|returnto[a-z]+)$/;
const WINDOW =
  /window|zeitfenster|^tw(start|end|open|close|early|late|from|to|min|max|[ab])?$|^(ready|due)|deadline|earliest|latest|^(open|clos)(e?s?|ing)(time|hours|at)?$|^service(times?|duration|min[a-z]*|sec[a-z]*)?(section)?$|^(start|end|arrival)time|^time(start|end|from|to)$/;
const FLEET =
  /vehicle|salesm[ae]n|salesperson|fleet|^(num|n)?(trucks|drivers|agents)$|fahrzeug|capacit|kapazit|demand|^loads?$|^(pickups?|deliver(y|ies)|and)+(section)?$|shipments|^skills$|precedence/;
/** What files say about themselves. */
const REMARK =
  /^(comments?|descriptions?|notes?|title|type|version|schema|source|author|licen[cs]e|date|created(at)?|id|meta(data)?|info|dimension|size|n|units?|graph|multigraph|opt|(best|optim)[a-z]*)$/;

const lettersOf = (name: string): string => name.toLowerCase().replace(/\(.*\)|[^a-z]/g, "");
const setsEnds = (name: string): boolean => END.test(lettersOf(name)) || OPEN_OR_ROUND.test(lettersOf(name));

export const makesAnotherKind = (name: string): boolean => WINDOW.test(lettersOf(name)) || FLEET.test(lettersOf(name));
export const changesProblem = (name: string): boolean => setsEnds(name) || makesAnotherKind(name);

/** One vehicle and a scale of 1 are what is solved anyway. */
export const changesNothing = (name: string, value: unknown): boolean =>
  (value === 1 || value === "1") &&
  /^(scale|(num(ber)?(of)?|n)?(vehicles?|salesmen)(count|number)?)$/.test(lettersOf(name));

/** "a", "b" and "c", or the first few of many. */
export function listNames(names: readonly string[], most = 12): string {
  const shown =
    names.length > most
      ? [...names.slice(0, most - 1).map(quoted), `${names.length - most + 1} more`]
      : names.map(quoted);
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join();
}

/** Collects what an input holds and its instance does not. The summary names all of it, and a warning what matters. */
export class Ignored {
  private readonly names = new Set<string>();

  constructor(
    private readonly listener: Listener & { uses?: readonly string[] } = {},
    private readonly place: Place = {},
  ) {}

  /** What needs no warning, or has had its own. */
  add(names: readonly string[]): void {
    for (const name of names) this.names.add(name);
  }

  /** Columns and other facts about each stop. Most are harmless, so only those that would change the problem warn. */
  details(noun: string, found: readonly string[]): void {
    const names = found.filter(
      (name) => !this.listener.uses?.some((used) => used.toLowerCase() === name.toLowerCase()),
    );
    this.add(names);
    this.warnOf(
      noun,
      names.filter(setsEnds),
      ask("", "start", "; to say where the route starts or ends, give --start and --end, or call asPath"),
    );
    this.warnOf(
      noun,
      names.filter(makesAnotherKind),
      `: ${ANOTHER_KIND}, and this is solved as one route through all stops`,
    );
  }

  /** Keys and keywords about the whole problem. One that is unknown may change it, so all but remarks warn. */
  settings(noun: string, names: readonly string[]): void {
    this.details(noun, names);
    this.warnOf(
      noun,
      names.filter((name) => !changesProblem(name) && !REMARK.test(lettersOf(name))),
    );
  }

  /** The options of a function, other than the known ones. */
  options(given: object, known: readonly string[]): void {
    const names = Object.entries(given).flatMap(([name, value]) =>
      known.includes(name) || value === undefined ? [] : [name],
    );
    this.details("option", names);
    this.warnOf(
      "option",
      names.filter((name) => !changesProblem(name)),
      `; the options are ${known.join(", ")}`,
    );
  }

  warnOf(noun: string, names: readonly string[], reason: Cause = ""): void {
    this.add(names);
    const subject = names.length === 1 ? `${noun} ${listNames(names)} is` : `${noun}s ${listNames(names)} are`;
    if (names.length > 0) tell(this.listener, prefixed(`the ${subject} ignored`, reason), this.place);
  }

  notedOn<Id extends CityId>(instance: Instance<Id>): Instance<Id> {
    if (this.names.size === 0) return instance;
    return { ...instance, ignored: [...new Set([...(instance.ignored ?? []), ...this.names])] };
  }
}

/** An unknown option is a slip in a program, whose author will not be listening for it: the console stands in. */
export function unknownOptions(options: { onWarning?: Warn }, known: readonly string[]): Ignored {
  const ignored = new Ignored({ onWarning: options.onWarning ?? ((message) => console.warn(`tspfolio: ${message}`)) });
  ignored.options(options, [...known, "onWarning"]);
  return ignored;
}
