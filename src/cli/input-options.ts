import type { Command } from "commander";
import type { TextOptions } from "../core/text/decode.js";
import { LAYOUTS, METRICS, type ReadOptions, ROLES } from "../instances/formats/options.js";
import { warn } from "./output.js";
import { oneOf } from "./parsers.js";

export type TextFlags = Omit<TextOptions, "onWarning">;
export type InputFlags = Omit<ReadOptions, "onWarning">;

export const INSTANCE_ARGUMENT = "TSPLIB, CSV, TSV or JSON, gzipped or not; - for standard input";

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
      .option("--as <layout>", `what a table holds: ${LAYOUTS.join(" or ")}`, oneOf(LAYOUTS))
      .option("--columns <roles>", `what each column holds, from ${ROLES.join(", ")} (skip)`, roles)
      .option("--metric <name>", "euclidean (exact) or great-circle (km), in place of the file's", oneOf(METRICS)),
  );
}

export const readOptions = ({ as, columns, metric, decimal, encoding }: InputFlags): ReadOptions => ({
  as,
  columns,
  metric,
  decimal,
  encoding,
  onWarning: warn,
});
