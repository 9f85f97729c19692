import { randomBytes } from "node:crypto";
import { appendFileSync, closeSync, fsyncSync, openSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { ZodType } from "zod";
import { InputError } from "../core/errors.js";
import { makeFolder, writeAtomically } from "../core/text/write.js";

/** Waiting for the disk can take longer than a run, so a power cut may cost this much work. A killed process loses none. */
const SYNC_MILLISECONDS = 1000;

const linesOf = (entries: unknown[]): string => entries.map((entry) => `${JSON.stringify(entry)}\n`).join("");

/**
 * The finished work of an experiment, a JSON line for each piece. Every process appends to a file of its own, since
 * appending to one file is not safe on a network file system. A last line that was cut short does not count.
 */
export class Journal<Entry> {
  private readonly folder: string;
  private readonly ownName = `${Date.now()}-${randomBytes(4).toString("hex")}.jsonl`;
  private readonly read = new Map<string, { lines: number; bytes: number }>();
  private syncedAt = Number.NEGATIVE_INFINITY;

  constructor(
    parent: string,
    private readonly schema: ZodType<Entry>,
  ) {
    this.folder = join(parent, "journal");
    makeFolder(this.folder);
  }

  /** Makes these the first entries, all or none. */
  begin(entries: Entry[]): void {
    writeAtomically(join(this.folder, this.ownName), linesOf(entries));
  }

  append(...entries: Entry[]): void {
    const file = openSync(join(this.folder, this.ownName), "a");
    try {
      appendFileSync(file, linesOf(entries));
      if (performance.now() - this.syncedAt < SYNC_MILLISECONDS) return;
      fsyncSync(file);
      this.syncedAt = performance.now();
    } finally {
      closeSync(file);
    }
  }

  /** What has been added since the last call, the oldest file first. */
  *news(): Generator<Entry> {
    const names = readdirSync(this.folder).filter((name) => name.endsWith(".jsonl"));
    for (const name of names.sort()) {
      const file = join(this.folder, name);
      const before = this.read.get(name) ?? { lines: 0, bytes: 0 };
      if (statSync(file).size === before.bytes) continue;
      const content = readFileSync(file);
      const lines = content.toString().split("\n").slice(0, -1);
      for (let at = before.lines; at < lines.length; at++) {
        if (lines[at] !== "") yield this.parse(lines[at], file, at + 1);
      }
      this.read.set(name, { lines: lines.length, bytes: content.length });
    }
  }

  private parse(text: string, file: string, line: number): Entry {
    try {
      return this.schema.parse(JSON.parse(text));
    } catch {
      throw new InputError("this result is damaged; delete the line, and it will be measured again", { file, line });
    }
  }
}
