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

function whyInvalid(before: string, rest: string): string {
  if (rest === "") return "it ends too early";
  if (/^\/[/*]/.test(rest)) return "it has a comment";
  if (before.endsWith(",") && /^[\]}]/.test(rest)) return `it has a comma before ${rest[0]}`;
  return `something is wrong at ${rest.slice(0, 20)}`;
}

export function parseJson(source: Source): unknown {
  try {
    return JSON.parse(source.text);
  } catch {
    const offset = findOffset(source.text, (found) => ({ onError: (_, at) => found(at) }));
    const rest = source.text.slice(offset ?? 0).trim();
    throw new InputError(
      `this is not valid JSON: ${whyInvalid(source.text.slice(0, offset ?? 0).trimEnd(), rest)}`,
      placeOf(source, offset),
    );
  }
}
