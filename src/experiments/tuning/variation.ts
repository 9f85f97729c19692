// Settings that lie near others, and settings as a row of numbers for the forest.
import type {
  NumberParameter,
  Parameter,
  Scalar,
  Settings,
  Space,
  Value,
} from "../../choosing/parameters/parameter.js";
import type { Random } from "../../core/random.js";
import { toDigits } from "../../models/statistics.js";

/** The standard deviation of a step, as a share of the range. SMAC takes 0.2 (Hutter, Hoos and Leyton-Brown 2011). */
const STEP = 0.25;
/** How often a change to a list is to its length, rather than to one of its items. */
const RESIZING = 0.35;
/** Steps that round to the same value are taken again, up to so often. */
const ATTEMPTS = 10;
/** In a row: a setting that is not given, or has no effect. All others lie from 0 up. */
const ABSENT = -1;

const hasEffect = ({ when }: Parameter, all: Settings): boolean => when?.(all as never) ?? true;

/** From the range to the interval from 0 to 1, and back. A log scale that starts at 0 is linear below a 200th of its end. */
function scaleOf({ range: [least, most], log }: NumberParameter) {
  const shift = least > 0 ? 0 : most / 200;
  const stretch = (value: number) => (log ? Math.log(value + shift) : value);
  const shrink = (value: number) => (log ? Math.exp(value) - shift : value);
  const [from, width] = [stretch(least), stretch(most) - stretch(least)];
  const within = (value: number) => Math.min(most, Math.max(least, value));
  return {
    within,
    placeOf: (value: number) => (stretch(within(value)) - from) / (width || 1),
    valueAt: (place: number) => (place <= 0 ? least : shrink(from + place * width)),
  };
}

function stepFrom(value: Value | undefined, parameter: NumberParameter, random: Random): number {
  const { within, placeOf, valueAt } = scaleOf(parameter);
  const [least, most] = parameter.range;
  // Enough digits for a hundred steps, also in a narrow range.
  const digits = 2 + Math.max(0, Math.ceil(Math.log10(Math.max(-least, most) / (most - least || 1))));
  for (let attempt = 1; ; attempt++) {
    const exact = valueAt(typeof value === "number" ? placeOf(value) + STEP * random.normal() : random.float());
    const next = within(parameter.type === "integer" ? Math.round(exact) : toDigits(exact, digits));
    if (next !== value || attempt === ATTEMPTS) return next;
  }
}

const oneOf = <Item>(items: readonly Item[], random: Random): Item => items[random.int(items.length)];

/** The value with one thing in it changed. */
function changed(value: Value | undefined, parameter: Parameter, all: Settings, random: Random): Value {
  switch (parameter.type) {
    case "group": {
      const own = value as Settings;
      const fields = Object.entries(parameter.fields).filter(([, field]) => hasEffect(field, all));
      const [name, field] = oneOf(fields, random);
      return { ...own, [name]: changed(own[name], field, all, random) };
    }
    case "list": {
      const items = value as Value[];
      const at = random.int(items.length);
      const other = () => changed(items[at], parameter.item, all, random);
      if (random.float() > RESIZING) return items.with(at, other());
      const longer = items.length < parameter.longest ? [[...items, other()]] : [];
      const shorter = items.length > 1 ? [items.toSpliced(at, 1)] : [];
      return oneOf([...longer, ...shorter, items.length > 1 ? [items[at]] : [other()]], random);
    }
    case "choice": {
      const others = parameter.values.filter((other) => other !== value);
      return oneOf(others.length > 0 ? others : parameter.values, random);
    }
    default:
      return stepFrom(value, parameter, random);
  }
}

/** The settings after so many random changes. */
export function vary(settings: Settings, { parameters }: Space, changes: number, random: Random): Settings {
  let varied = settings;
  for (let count = 0; count < changes; count++) varied = changed(varied, parameters, varied, random) as Settings;
  return varied;
}

function columnsOf(given: Value | undefined, parameter: Parameter, all: Settings): number[] {
  const value = hasEffect(parameter, all) ? given : undefined;
  switch (parameter.type) {
    case "group":
      return Object.entries(parameter.fields).flatMap(([name, field]) =>
        columnsOf((value as Settings | undefined)?.[name], field, all),
      );
    case "list": {
      // Searches take a list's items in turn, so a short list is like a long one that repeats it.
      const items = (value ?? []) as Value[];
      const turns = Array.from({ length: parameter.longest }, (_, turn) => items[turn % items.length]);
      return [items.length, ...turns.flatMap((item) => columnsOf(item, parameter.item, all))];
    }
    case "choice":
      return [value === undefined ? ABSENT : parameter.values.indexOf(value as Scalar)];
    default:
      return [typeof value === "number" ? scaleOf(parameter).placeOf(value) : ABSENT];
  }
}

/** All settings of one space give rows of the same length. */
export const rowOf = (settings: Settings, { parameters }: Space): number[] => columnsOf(settings, parameters, settings);
