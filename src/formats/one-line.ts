// The data sets of neural solvers (Vinyals et al. 2015): a line of x and y in turn, the word "output", and a tour.
import { InputError, quoted } from "../core/errors.js";
import type { Source } from "../core/text/decode.js";
import { parseNumber } from "../core/text/numbers.js";
import { assemble } from "../instances/assemble.js";
import type { Instance } from "../instances/instance.js";
import type { Reading } from "./options.js";

export function parseOneLine({ file, text }: Source, name: string, { ignored, metric }: Reading): Instance {
  const fail = (cause: string) => new InputError(`this is the one-line format of neural solvers, ${cause}`, { file });
  if (text.trim().includes("\n")) throw fail("with an instance on each line; give just one line");
  if (metric === "great-circle") throw fail("whose points lie in the plane; leave out --metric");
  const words = text.slice(0, text.indexOf("output")).trim().split(/\s+/);
  const damaged = words.find((word) => Number.isNaN(parseNumber(word)));
  if (damaged) throw fail(`but ${quoted(damaged)} is no number`);
  if (words.length % 2 === 1) throw fail("but the last x has no y");
  const [x, y] = [0, 1].map((axis) =>
    Float64Array.from(
      words.filter((_, at) => at % 2 === axis),
      Number,
    ),
  );
  ignored.add(["output"]);
  const geometry = { metric: "EUCLIDEAN" as const, x, y };
  return assemble({ name, geometry, source: "x and y in turn on one line", firstId: 1, placeOf: () => ({ file }) });
}
