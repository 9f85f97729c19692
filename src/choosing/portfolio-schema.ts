import * as z from "zod";
import { checkStored, type Locate } from "../core/text/stored.js";
import { BUILT_IN_SEARCHES, type SearchDefinition } from "../solvers/built-in.js";
import { settingsSchema } from "./parameters/schema.js";
import { SEARCH_SPACES } from "./parameters/searches.js";
import { AUTOMATIC, PORTFOLIO_FORMAT, PORTFOLIO_VERSION, type Portfolio } from "./portfolio.js";

const PLACEHOLDERS = ["instance", "tour", "seed", "cutoff", "target"];
/** The adapter sets these, and depends on them. */
const RESERVED_LKH_PARAMETERS = ["PROBLEM_FILE", "OUTPUT_TOUR_FILE", "RUNS", "SEED", "TIME_LIMIT", "TRACE_LEVEL"];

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

const template = command.superRefine((words, context) => {
  const used = words.flatMap((word) => Array.from(word.matchAll(/\{(\w+)\}/g), ([, name]) => name));
  const unknown = used.find((name) => !PLACEHOLDERS.includes(name));
  if (unknown) context.addIssue(`{${unknown}} is none of ${PLACEHOLDERS.map((name) => `{${name}}`).join(", ")}`);
  else if (!used.includes("instance")) context.addIssue("it must pass {instance} to the program");
});

const lkhParameters = z
  .record(z.string(), z.union([z.number(), z.string().regex(/^[^\r\n]+$/, "a value is one line")]))
  .superRefine((parameters, context) => {
    for (const key of Object.keys(parameters)) {
      if (!/^[A-Za-z]\w*$/.test(key)) context.addIssue(`${JSON.stringify(key)} is no parameter name`);
      if (RESERVED_LKH_PARAMETERS.includes(key.toUpperCase())) context.addIssue(`${key} is set by tspfolio`);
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

const solver = z.discriminatedUnion("type", [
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
    parameters: lkhParameters.optional(),
    restart: z.enum(["run", "process"]).optional(),
  }),
  z.strictObject({ ...identity, type: z.literal("command"), command: template }),
]);

export const portfolioSchema = z.strictObject({
  format: z.literal(PORTFOLIO_FORMAT),
  version: z.literal([1, PORTFOLIO_VERSION]),
  model: z.string().min(1).optional(),
  solvers: z
    .array(solver)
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
