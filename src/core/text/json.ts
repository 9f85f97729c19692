import { type JSONVisitor, visit } from "jsonc-parser";
import { InputError, type Place } from "../errors.js";
import { lineAt, type Source } from "./decode.js";

export type JsonPath = readonly PropertyKey[];

/** JSON.parse is fast but tells no lines, so a second parser goes over the text once something is wrong. */
function findOffset(text: string, listen: (found: (offset: number) => never) => JSONVisitor): number | undefined {
  try {
    const found = (offset: number) => {
      throw offset;
    };
    visit(text, listen(found), { disallowComments: true });
  } catch (offset) {
    if (typeof offset === "number") return offset;
  }
  return undefined;
}

const placeOf = ({ file, text }: Source, offset?: number): Place => ({
  file,
  line: offset === undefined ? undefined : lineAt(text, offset),
});

/** Where the value at `path` starts, or else the nearest value around it. */
export function placeInJson(source: Source, path: JsonPath): Place {
  const wanted = path.map(String).join("\0");
  const offset = findOffset(source.text, (found) => {
    const check = (at: number, here: () => JsonPath) => {
      if (here().join("\0") === wanted) found(at);
    };
    return {
      onObjectBegin: (at, _length, _line, _column, here) => check(at, here),
      onArrayBegin: (at, _length, _line, _column, here) => check(at, here),
      onLiteralValue: (_value, at, _length, _line, _column, here) => check(at, here),
    };
  });
  return offset === undefined && path.length > 0 ? placeInJson(source, path.slice(0, -1)) : placeOf(source, offset);
}

export function parseJson(source: Source): unknown {
  try {
    return JSON.parse(source.text);
  } catch {
    const offset = findOffset(source.text, (found) => ({ onError: (_, at) => found(at) }));
    const rest = source.text.slice(offset ?? 0).trim();
    const cause = rest === "" ? "it ends too early" : `something is wrong at ${rest.slice(0, 20)}`;
    throw new InputError(`this is not valid JSON: ${cause}`, placeOf(source, offset));
  }
}
