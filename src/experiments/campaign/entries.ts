// The lines of a campaign's journal. Those of format version 1 lack what is optional here.
import * as z from "zod";
import { machineSchema } from "./machine.js";

const instance = z.string();

export const entrySchema = z.discriminatedUnion("kind", [
  machineSchema.extend({ kind: z.literal("machine") }),
  z.object({
    kind: z.literal("features"),
    instance,
    values: z.record(z.string(), z.number().nullable()),
    seconds: z.record(z.string(), z.number()),
  }),
  z.object({
    kind: z.literal("reference"),
    instance,
    length: z.number(),
    proven: z.boolean().optional(),
    leader: z.string().optional(),
    /** What the search took, in the campaign's measure. */
    spent: z.number().optional(),
  }),
  z.object({
    kind: z.literal("run"),
    instance,
    solver: z.string(),
    seed: z.int(),
    revision: z.int().optional(),
    /** How it ended, whatever the target is by now. */
    status: z.enum(["target", "optimal", "converged", "cutoff", "capped", "crash", "not_applicable"]),
    /** The limit that it had. */
    cutoff: z.number().optional(),
    seconds: z.number(),
    effort: z.number().optional(),
    length: z.number().optional(),
    error: z.string().optional(),
    machine: z.string().optional(),
    trace: z.string().optional(),
  }),
]);

export type Entry = z.infer<typeof entrySchema>;
export type RunEntry = Extract<Entry, { kind: "run" }>;
