import * as z from "zod";
import { checkStored, type Locate } from "../core/text/stored.js";
import { BUILT_IN_SEARCHES, type SearchDefinition } from "../solvers/built-in.js";
import { settingsSchema } from "./parameters/schema.js";
import { SEARCH_SPACES } from "./parameters/searches.js";
import { AUTOMATIC, PORTFOLIO_FORMAT, PORTFOLIO_VERSION, type Portfolio } from "./portfolio.js";

const PLACEHOLDERS = ["instance", "tour", "seed", "cutoff", "target"];
const PLACEHOLDER = /\{(\w+)\}/g;
const NAME = /^[A-Za-z]\w*$/;
/** The adapters set these, and depend on them. */
const RESERVED_LKH_PARAMETERS = ["PROBLEM_FILE", "OUTPUT_TOUR_FILE", "RUNS", "SEED", "TIME_LIMIT", "TRACE_LEVEL"];
const RESERVED_FLAGS = { concorde: ["s", "t", "o", "x"], linkern: ["s", "R", "t", "h", "y", "o"] };

const identity = {
  id: z
    .string()
    .regex(/^[A-Za-z0-9][\w.+-]*$/, "an id starts with a letter or digit and has only those and _ . + -")
    .refine((id) => id !== AUTOMATIC, `"${AUTOMATIC}" stands for automatic selection`),
  description: z.string().optional(),
};

const command = z
  .array(z.string().regex(/^[^\0]*$/), 'expected a list such as ["program", "argument"], since no shell splits it')
  .refine((words) => Boolean(words[0]), "it needs a program");

const scalar = z.union([z.number(), z.boolean(), z.string().regex(/^[^\r\n\0]+$/, "a value is one line")]);

const range = z
  .union(
    [
      z.strictObject({ type: z.literal("choice"), values: z.array(scalar).min(2) }),
      z.strictObject({ type: z.literal("integer"), range: z.tuple([z.int(), z.int()]), log: z.boolean().optional() }),
      z.strictObject({
        type: z.literal("real"),
        range: z.tuple([z.number(), z.number()]),
        log: z.boolean().optional(),
      }),
    ],
    'expected { "type": "integer" or "real", "range": [least, most] } or { "type": "choice", "values": [two or more] }',
  )
  .superRefine((parameter, context) => {
    if (parameter.type === "choice") return;
    const [least, most] = parameter.range;
    if (least >= most) context.addIssue("a range goes from its least value to a greater one");
    else if (parameter.log && least < 0) context.addIssue("a log scale cannot start below 0");
  });

/** The fields `parameters` and `ranges`, whose names have this form and are not among those that tspfolio sets. */
function parameterised(form: RegExp, isReserved: (name: string) => boolean) {
  const byName = <Value>(value: z.ZodType<Value>) =>
    z
      .record(z.string(), value)
      .superRefine((record, context) => {
        for (const name of Object.keys(record)) {
          if (!form.test(name)) context.addIssue(`${JSON.stringify(name)} is no parameter name`);
          if (isReserved(name)) context.addIssue(`${name} is set by tspfolio`);
        }
      })
      .optional();
  return { parameters: byName(scalar), ranges: byName(range) };
}

const withFlags = <Type extends keyof typeof RESERVED_FLAGS>(type: Type) =>
  z.strictObject({
    ...identity,
    type: z.literal(type),
    command: command.optional(),
    ...parameterised(/^[A-Za-z]$/, (name) => RESERVED_FLAGS[type].includes(name)),
  });

const anyCommand = z
  .strictObject({
    ...identity,
    type: z.literal("command"),
    command,
    ...parameterised(NAME, (name) => PLACEHOLDERS.includes(name)),
  })
  .superRefine(({ command: words, parameters = {}, ranges = {} }, context) => {
    const refuse = (message: string, ...path: string[]) => context.addIssue({ code: "custom", path, message });
    const known = [...PLACEHOLDERS, ...Object.keys(parameters)];
    const used = words.flatMap((word) => Array.from(word.matchAll(PLACEHOLDER), ([, name]) => name));
    for (const name of Object.keys(ranges))
      if (!known.includes(name)) refuse("it needs a value to start from, in parameters", "ranges", name);
    const unknown = used.find((name) => !known.includes(name));
    if (unknown) refuse(`{${unknown}} is none of ${known.map((name) => `{${name}}`).join(", ")}`, "command");
    else if (!used.includes("instance")) refuse("it must pass {instance} to the program", "command");
    for (const [name, value] of Object.entries(parameters)) {
      const range = ranges[name];
      if (!used.includes(name)) refuse(`the command has no {${name}}`, "parameters", name);
      if ([value, ...(range?.type === "choice" ? range.values : [])].some((one) => String(one).match(PLACEHOLDER)))
        refuse("a value cannot hold a placeholder", "parameters", name);
    }
  });

const builtIn = z
  .strictObject({
    ...identity,
    type: z.literal("built-in"),
    search: z.enum(Object.keys(BUILT_IN_SEARCHES)),
    settings: z.custom<SearchDefinition["settings"]>().optional(),
  })
  .superRefine(({ search, settings }, context) => {
    if (settings === undefined) return;
    const space = SEARCH_SPACES[search];
    const issues = space
      ? (settingsSchema(space.parameters).safeParse(settings).error?.issues ?? [])
      : [{ path: [], message: `${search} has no settings` }];
    for (const { path, message } of issues) context.addIssue({ code: "custom", path: ["settings", ...path], message });
  });

export const solverSchema = z.discriminatedUnion("type", [
  builtIn,
  z.strictObject({
    ...identity,
    type: z.literal("eax"),
    command: command.optional(),
    population: z.int().min(2).max(10_000).optional(),
    children: z.int().min(1).max(1000).optional(),
  }),
  z.strictObject({
    ...identity,
    type: z.literal("lkh"),
    command: command.optional(),
    ...parameterised(NAME, (name) => RESERVED_LKH_PARAMETERS.includes(name.toUpperCase())),
    restart: z.enum(["run", "process"]).optional(),
  }),
  withFlags("concorde"),
  withFlags("linkern"),
  anyCommand,
]);

export const portfolioSchema = z.strictObject({
  format: z.literal(PORTFOLIO_FORMAT),
  version: z.literal([1, PORTFOLIO_VERSION]),
  model: z.string().min(1).optional(),
  solvers: z
    .array(solverSchema)
    .min(1, "a portfolio needs at least one solver")
    .superRefine((solvers, context) => {
      for (const [index, { id }] of solvers.entries()) {
        const repeated = solvers.findIndex((other) => other.id === id) < index;
        if (repeated) context.addIssue({ code: "custom", path: [index, "id"], message: `"${id}" is used twice` });
      }
    }),
}) satisfies z.ZodType<Portfolio>;

/** The portfolio in `data`, or an InputError that names the first thing wrong with it. */
export function checkPortfolio(data: unknown, locate?: Locate): Portfolio {
  return checkStored(
    { noun: "portfolio", format: PORTFOLIO_FORMAT, version: PORTFOLIO_VERSION, schema: portfolioSchema },
    data,
    locate,
  );
}
