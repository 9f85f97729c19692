// How a solver's settings are described. One description gives both what a portfolio file may say and what `tune` tries.

export type Range = readonly [least: number, most: number];
export type Scalar = string | number | boolean;
export type Value = Scalar | Value[] | Settings;
export interface Settings {
  [name: string]: Value | undefined;
}

interface Common {
  /** Whether it has any effect, given all of the solver's settings. `tune` leaves it alone where it has none. */
  when?(settings: never): boolean;
}

export interface NumberParameter extends Common {
  type: "integer" | "real";
  /** What `tune` tries. */
  range: Range;
  /** What a portfolio file may say. By default the range. */
  allowed?: Range;
  /** Whether ratios matter rather than differences. */
  log?: boolean;
}

export interface ChoiceParameter extends Common {
  type: "choice";
  values: readonly Scalar[];
}

export interface GroupParameter extends Common {
  type: "group";
  fields: Record<string, Parameter>;
}

export interface ListParameter extends Common {
  type: "list";
  item: Parameter;
  /** The longest list that `tune` tries. A file may have a longer one, but no empty one. */
  longest: number;
}

export type Parameter = NumberParameter | ChoiceParameter | GroupParameter | ListParameter;

/** All the settings of a solver, with their usual values. */
export interface Space {
  parameters: GroupParameter;
  defaults: Settings;
}

type NumberOptions = Omit<NumberParameter, "type" | "range">;

export const integer = (range: Range, options?: NumberOptions): Parameter => ({ type: "integer", range, ...options });

export const real = (range: Range, options?: NumberOptions): Parameter => ({ type: "real", range, ...options });

export const choice = (values: readonly Scalar[], options?: Common): Parameter => ({
  type: "choice",
  values,
  ...options,
});

export const flag = (options?: Common): Parameter => choice([false, true], options);

export const group = (fields: Record<string, Parameter>, options?: Common): GroupParameter => ({
  type: "group",
  fields,
  ...options,
});

export const list = (item: Parameter, longest: number, options?: Common): Parameter => ({
  type: "list",
  item,
  longest,
  ...options,
});

/** The compiler sees to it that every setting among the defaults is described, and no other. */
export const space = <Own extends object>(defaults: Own, fields: Record<keyof NoInfer<Own>, Parameter>): Space => ({
  parameters: group(fields),
  defaults: defaults as Settings,
});
