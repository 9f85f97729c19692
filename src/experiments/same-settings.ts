import { isDeepStrictEqual } from "node:util";
import { InputError } from "../core/errors.js";

const LONGEST_QUOTE = 60;

/** Refuses to go on in a folder that was begun with other settings, and names the first that differs. */
export function checkSameSettings(recorded: object, asked: object, folder: string): void {
  const [before, now] = [recorded, asked].map((settings) => JSON.parse(JSON.stringify(settings)));
  const changed = Object.keys({ ...before, ...now }).find((name) => !isDeepStrictEqual(before[name], now[name]));
  if (changed === undefined) return;
  const [was, is] = [before[changed], now[changed]].map((value) => JSON.stringify(value ?? null));
  const difference =
    Math.max(was.length, is.length) > LONGEST_QUOTE ? `other ${changed}` : `${changed} ${was}, not ${is}`;
  throw new InputError(`the folder was begun with ${difference}; repeat its settings, or choose another --out`, {
    file: folder,
  });
}
