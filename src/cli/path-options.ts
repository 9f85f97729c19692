import type { Command } from "commander";
import { readInstance } from "../formats/instance-file.js";
import { asPath } from "../instances/cities.js";
import type { Instance } from "../instances/instance.js";
import { type InputFlags, readOptions } from "./input-options.js";

export interface PathFlags {
  path?: boolean;
  start?: string;
  end?: string;
}

/** The flags that say where a route begins and ends. */
export const addPathOptions = (command: Command): Command =>
  command
    .option("--path", "an open path rather than a round trip")
    .option("--start <city>", "where the path starts, by id or name")
    .option("--end <city>", "where it ends; the start again for a round trip listed from there");

export async function readRoute(file: string, flags: InputFlags & PathFlags): Promise<Instance> {
  const { path, start, end } = flags;
  const cities = await readInstance(file, readOptions(flags));
  return path || (start ?? end) !== undefined ? asPath(cities, { start, end }) : cities;
}
