import { InputError } from "../core/errors.js";
import type { SearchDefinition } from "../solvers/built-in.js";
import type { Scalar } from "./parameters/parameter.js";

export const PORTFOLIO_FORMAT = "tspfolio-portfolio";
export const PORTFOLIO_VERSION = 2;
/** In place of a solver's id: let the model choose. */
export const AUTOMATIC = "auto";

/** What an outside program is told, and which of that `tune` may vary. */
interface Parameterised {
  parameters?: Record<string, Scalar>;
  ranges?: Record<
    string,
    | { type: "integer"; range: [number, number]; log?: boolean }
    | { type: "real"; range: [number, number]; log?: boolean }
    | { type: "choice"; values: Scalar[] }
  >;
}

/** A solver and its configuration. A `command` is a program and its arguments, one word an item. */
export type SolverDefinition = { id: string; description?: string } & (
  | ({ type: "built-in" } & SearchDefinition)
  | { type: "eax"; command?: string[]; population?: number; children?: number }
  | ({ type: "lkh"; command?: string[]; restart?: "run" | "process" } & Parameterised)
  | ({ type: "concorde" | "linkern"; command?: string[] } & Parameterised)
  | ({ type: "command"; command: string[] } & Parameterised)
);

/** The solvers to choose from. Where a model has nothing to say, an earlier one is preferred. */
export interface Portfolio {
  format: typeof PORTFOLIO_FORMAT;
  version: 1 | typeof PORTFOLIO_VERSION;
  /** The file of the selector that chooses among them, unless the caller names another. By default the shipped one. */
  model?: string;
  solvers: SolverDefinition[];
}

/** The programs for those members of a portfolio that name none. */
export interface Programs {
  /** A native GA-EAX-restart to run in place of the bundled EAX. By default `TSPFOLIO_EAX_BIN`. */
  eaxBin?: string;
  /** Native LKH. By default `TSPFOLIO_LKH_BIN`, or else `LKH` on the PATH. */
  lkhBin?: string;
}

export function checkSolverIds({ solvers }: Portfolio, ids: readonly string[]): void {
  const known = solvers.map(({ id }) => id);
  const unknown = ids.find((id) => !known.includes(id));
  if (unknown !== undefined) throw new InputError(`unknown solver "${unknown}": choose from ${known.join(", ")}`);
}
