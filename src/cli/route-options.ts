// The flags that say which route is wanted. `verify` takes the same as `solve`, since a proof holds only under them.
import type { Command } from "commander";
import { readInstance } from "../formats/instance-file.js";
import { asPath } from "../instances/cities.js";
import type { Instance } from "../instances/instance.js";
import type { Rules } from "../instances/rules/rules.js";
import { type InputFlags, readOptions } from "./input-options.js";
import { warn } from "./output.js";
import { wholeNumber } from "./parsers.js";

export interface RouteFlags {
  path?: boolean;
  start?: string;
  end?: string;
  stops?: string;
  stopsSheet?: string;
  orderBy?: string;
  initialTour?: string;
  keep?: number;
  maximize?: boolean;
}

export const addRouteOptions = (command: Command): Command =>
  command
    .option("--path", "an open path rather than a round trip")
    .option("--start <city>", "where the path starts, by id or name")
    .option("--end <city>", "where it ends; the start again for a round trip listed from there")
    .option("--stops <file>", "a sheet with the names, places and further columns of a matrix's stops")
    .option("--stops-sheet <name>", "which sheet of that workbook")
    .option("--order-by <column>", "visit the stops in rising order of this column, or as in kind=pickup,delivery")
    .option("--initial-tour <file>", "start from this tour, which may lack stops or have some that are gone")
    .option("--keep <count>", "hold so many of its first stops in place", wholeNumber)
    .option("--maximize", "the greatest sum rather than the least, as for similarities");

export async function readRoute(
  file: string,
  flags: InputFlags & RouteFlags,
): Promise<{ instance: Instance; rules: Rules }> {
  const { path, start, end, stops, stopsSheet, orderBy, keep, maximize } = flags;
  const options = readOptions(flags);
  const uses = orderBy === undefined ? undefined : [orderBy, orderBy.split("=")[0]];
  const cities = await readInstance(file, { ...options, stops, stopsSheet, uses });
  const instance = path || (start ?? end) !== undefined ? asPath(cities, { start, end }) : cities;
  const initialTour =
    flags.initialTour === undefined
      ? undefined
      : await (await import("../formats/tour-file.js")).readTour(flags.initialTour, instance, {
          ...options,
          partial: true,
        });
  return { instance, rules: { orderBy, initialTour, keep, maximize, onWarning: warn } };
}
