import type { Command } from "commander";
import { DEFAULTS } from "../running/options.js";
import { positiveNumber } from "./parsers.js";

export interface PortfolioFlags {
  portfolio?: string;
  eaxBin?: string;
  lkhBin?: string;
}

export interface SelectionFlags extends PortfolioFlags {
  cutoff?: number;
  model?: string;
}

/** The flags that say which solvers there are. */
export function addPortfolioOptions(command: Command): Command {
  return command
    .option("--portfolio <file>", "the solvers to choose from, in place of the built-in ones")
    .option("--eax-bin <program>", "a native GA-EAX-restart in place of the bundled EAX (or TSPFOLIO_EAX_BIN)")
    .option("--lkh-bin <program>", "native LKH, for a portfolio that has it (or TSPFOLIO_LKH_BIN)");
}

/** The flags that decide which solver runs. */
export function addSelectionOptions(command: Command): Command {
  return addPortfolioOptions(
    command
      .option(
        "--cutoff <seconds>",
        `the time for everything, reading included (default: ${DEFAULTS.cutoff})`,
        positiveNumber,
      )
      .option("--model <name>", "a selector: a file from tspfolio train, or the shipped default or paper"),
  );
}
