import { createRequire } from "node:module";
import type * as Commander from "commander";

// Required rather than imported: going through its ES module wrapper adds to every start.
export const { Command, CommanderError, InvalidArgumentError, Option }: typeof Commander = createRequire(
  import.meta.url,
)("commander");
