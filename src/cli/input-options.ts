import type { Command } from "commander";
import type { TextOptions } from "../core/text/decode.js";
import { LAYOUTS, MEASURES, METRICS, type ReadOptions, ROLES } from "../formats/options.js";
import { warn } from "./output.js";
import { oneOf } from "./parsers.js";

export type TextFlags = Omit<TextOptions, "onWarning">;
export type InputFlags = Omit<ReadOptions, "onWarning">;

export const INSTANCE_ARGUMENT = "TSPLIB, CSV, xlsx, JSON, GeoJSON, GPX or KML; - for standard input";

const roles = (text: string) => text.split(",").map((role) => oneOf(ROLES)(role.trim().toLowerCase()));

/** The flags that settle how a text file is read. */
export function addTextOptions(command: Command): Command {
  return command
    .option("--decimal <mark>", "the decimal mark of a table: point or comma", oneOf(["point", "comma"]))
    .option("--encoding <name>", "the code page of a file that is not Unicode, such as windows-1250");
}

/** The flags that settle how an instance is read. */
export function addInputOptions(command: Command): Command {
  return addTextOptions(
    command
      .option("--as <layout>", `what a table holds: ${LAYOUTS.join(", ")}`, oneOf(LAYOUTS))
      .option("--columns <roles>", `what each column holds, from ${ROLES.join(", ")} (skip)`, roles)
      .option(
        "--metric <name>",
        "euclidean, manhattan, chebyshev or great-circle (km), in place of the file's",
        oneOf(METRICS),
      )
      .option("--header", "the first row of numbers is a header")
      .option("--no-header", "it is not")
      .option("--measure <what>", "distance or duration, where a file has both", oneOf(MEASURES))
      .option("--one-way", "each entry of a triangle or a list of edges holds only in its own direction")
      .option("--sheet <name>", "the sheet of a workbook"),
  );
}

export function readOptions(flags: InputFlags): ReadOptions {
  const { as, columns, metric, header, measure, oneWay, sheet, decimal, encoding } = flags;
  return { as, columns, metric, header, measure, oneWay, sheet, decimal, encoding, onWarning: warn };
}
