// JSON.parse cannot be stopped, and takes ten times the memory of its text, so a long text is counted first.
import { InputError } from "../../core/errors.js";
import type { Source } from "../../core/text/decode.js";
import { checkSize, mostCities } from "../../instances/limits.js";

const MOST_CONTAINERS = 10_000_000;
/** Enough for the distances and the durations of the largest matrix. */
const MOST_VALUES = 75_000_000;
/** The first item of a list is looked at up to this length. */
const LONGEST_LEG = 1000;

const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [...'"\\,[]{}'].map((mark) =>
  mark.charCodeAt(0),
);

/** Legs, or the cells of a flat matrix, may outnumber the cities. */
function seemsLeg(text: string, start: number, holdsEdges: boolean): boolean {
  const before = text.slice(Math.max(0, start - 40), start);
  const item = text
    .slice(start + 1, start + LONGEST_LEG)
    .trimStart()
    .replace(/[\]}].*/s, "");
  if (holdsEdges || /(edges|links|distances|times|codes)"\s*:\s*$/i.test(before)) return true;
  if (item.startsWith("[")) return /^\[[^,]*,\s*"[^\d-]|^\[[^,]*,[^,]*,\s*\{/.test(item);
  return /"(from|to|source|target|origin|dest|src|dst|start|input|tail|condition|(node|city|stop|id)_?[1a]")/i.test(
    item,
  );
}

/** Refuses a text with more cities, lists or values than the limits. Several values in a row count as a list. */
export function checkJsonSize({ file, text }: Source, holdsEdges: boolean): void {
  const longList = mostCities(false);
  if (text.length < 2 * longList) return;
  const refuse = (limit: number, what: string) =>
    new InputError(`it holds more than the limit of ${limit} ${what}`, { file });
  const outer: number[] = [];
  let [start, items, containers, values] = [-1, 0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const opens = code === OPEN_LIST || code === OPEN_OBJECT;
    if (code === COMMA || (opens && start < 0)) {
      if (++items === longList + Number(start < 0) && !seemsLeg(text, start, holdsEdges))
        checkSize(longList + 1, false, { file });
      if (++values > MOST_VALUES) throw refuse(MOST_VALUES, "values");
    }
    if (opens) {
      if (++containers > MOST_CONTAINERS) throw refuse(MOST_CONTAINERS, "lists and objects");
      outer.push(start, items);
      start = at;
      items = 0;
    } else if (code === CLOSE_LIST || code === CLOSE_OBJECT) {
      items = outer.pop() ?? 0;
      start = outer.pop() ?? -1;
    } else if (code === QUOTE) {
      for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++) if (text.charCodeAt(at) === BACKSLASH) at++;
    }
  }
}
