import * as z from "zod";

const instance = z.string();

export const entrySchema = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("features"),
    instance,
    values: z.record(z.string(), z.number().nullable()),
    seconds: z.record(z.string(), z.number()),
  }),
  z.object({ kind: z.literal("reference"), instance, length: z.number(), proven: z.boolean().optional() }),
  z.object({
    kind: z.literal("run"),
    instance,
    solver: z.string(),
    seed: z.int(),
    status: z.enum(["target", "optimal", "cutoff", "crash", "not_applicable"]),
    seconds: z.number(),
    length: z.number().optional(),
    error: z.string().optional(),
  }),
]);

export type Entry = z.infer<typeof entrySchema>;
export type RunEntry = Extract<Entry, { kind: "run" }>;
