import { randomBytes } from "node:crypto";
import { appendFileSync, closeSync, fsyncSync, openSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod";
import { InputError } from "../../core/errors.js";
import { makeFolder } from "../../core/text/write.js";

const instance = z.string();

const schema = z.discriminatedUnion("kind", [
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

export type Entry = z.infer<typeof schema>;
export type RunEntry = Extract<Entry, { kind: "run" }>;

function parseEntry(text: string, file: string, line: number): Entry {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    throw new InputError("this result is damaged; delete the line, and it will be measured again", { file, line });
  }
}

/**
 * The finished work of a campaign, a JSON line for each piece. Every process appends to a file of its own, since
 * appending to one file is not safe on a network file system. A last line that was cut short does not count.
 */
export class Journal {
  private readonly folder: string;
  private readonly ownName = `${Date.now()}-${randomBytes(4).toString("hex")}.jsonl`;
  private readonly linesRead = new Map<string, number>();

  constructor(campaignFolder: string) {
    this.folder = join(campaignFolder, "journal");
    makeFolder(this.folder);
  }

  append(entry: Entry): void {
    const file = openSync(join(this.folder, this.ownName), "a");
    try {
      appendFileSync(file, `${JSON.stringify(entry)}\n`);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
  }

  /** What has been added since the last call, the oldest file first. */
  *news(): Generator<Entry> {
    for (const name of readdirSync(this.folder)
      .filter((file) => file.endsWith(".jsonl"))
      .sort()) {
      const file = join(this.folder, name);
      const lines = readFileSync(file, "utf8").split("\n").slice(0, -1);
      for (let at = this.linesRead.get(name) ?? 0; at < lines.length; at++) {
        if (lines[at] !== "") yield parseEntry(lines[at], file, at + 1);
      }
      this.linesRead.set(name, lines.length);
    }
  }
}
