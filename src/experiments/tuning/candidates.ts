// The solvers that a tuning compares: the members that it was given, and the same programs with other settings.
import { isDeepStrictEqual } from "node:util";
import { group, integer, type Settings, type Space } from "../../choosing/parameters/parameter.js";
import { SEARCH_SPACES } from "../../choosing/parameters/searches.js";
import type { SolverDefinition } from "../../choosing/portfolio.js";
import { DEFAULT_SIZES } from "../../running/programs/eax-protocol.js";
import { dataDigest } from "../digest.js";
import { rowOf } from "./variation.js";

const EAX_SPACE: Space = {
  parameters: group({ population: integer([5, 300], { log: true }), children: integer([3, 100], { log: true }) }),
  defaults: DEFAULT_SIZES,
};

/** Each type of solver keeps its settings in other fields. */
function takeApart(solver: SolverDefinition): {
  program: object;
  settings?: object;
  fields(settings: Settings): object;
} {
  const { id: _, description: __, ...rest } = solver;
  if (rest.type === "built-in") {
    const { settings, ...program } = rest;
    return { program, settings, fields: (settings) => ({ settings }) };
  }
  if (rest.type === "eax") {
    const { population = DEFAULT_SIZES.population, children = DEFAULT_SIZES.children, ...program } = rest;
    return { program, settings: { population, children }, fields: (settings) => settings };
  }
  const { parameters = {}, ...program } = rest;
  const isTuned = (name: string) => Object.hasOwn(rest.ranges ?? {}, name);
  const held = Object.fromEntries(Object.entries(parameters).filter(([name]) => !isTuned(name)));
  return {
    program: { ...program, parameters: held },
    settings: Object.fromEntries(Object.entries(parameters).filter(([name]) => isTuned(name))),
    fields: (settings) => ({ parameters: { ...held, ...settings } }),
  };
}

function spaceOf(solver: SolverDefinition): Space | undefined {
  if (solver.type === "built-in") return SEARCH_SPACES[solver.search];
  if (solver.type === "eax") return EAX_SPACE;
  const { ranges = {} } = solver;
  return Object.keys(ranges).length > 0 ? { parameters: group(ranges), defaults: {} } : undefined;
}

/** A solver's settings, and the same as a row for the forest. */
export interface Point {
  settings: Settings;
  row: number[];
}

/** The solvers that differ from one member only in their settings. */
export class Family {
  readonly name: string;
  private readonly points = new Map<SolverDefinition, Point | undefined>();

  constructor(
    private readonly founder: SolverDefinition,
    readonly space: Space,
  ) {
    this.name = founder.type === "built-in" ? founder.search : founder.id;
  }

  /** Nothing for a solver of another family. */
  pointOf(solver: SolverDefinition): Point | undefined {
    if (!this.points.has(solver)) {
      const { program, settings: own } = takeApart(solver);
      const settings = { ...this.space.defaults, ...own };
      const belongs = isDeepStrictEqual(program, takeApart(this.founder).program);
      this.points.set(solver, belongs ? { settings, row: rowOf(settings, this.space) } : undefined);
    }
    return this.points.get(solver);
  }

  with(settings: Settings): SolverDefinition {
    const { program, fields } = takeApart(this.founder);
    return { id: `${this.name}-${dataDigest(settings)}`, ...program, ...fields(settings) } as SolverDefinition;
  }
}

/** One for each program among these solvers that has settings to tune. */
export function familiesOf(solvers: SolverDefinition[]): Family[] {
  const families: Family[] = [];
  for (const solver of solvers) {
    const space = spaceOf(solver);
    if (space && !families.some((family) => family.pointOf(solver))) families.push(new Family(solver, space));
  }
  return families;
}
