import { readdirSync, readFileSync } from "node:fs";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { EMPTY, withoutStop, withRows, withSource } from "../../demo/plan.js";
import { textOf } from "../../demo/worker/listing.js";
import { read } from "../../demo/worker/reading.js";
import { Search } from "../../demo/worker/search.js";
import { projectPath } from "../support/cli.js";

const INPUTS = projectPath("test/fixtures/inputs");

test("the page's own thread loads nothing of the library", async () => {
  const { metafile } = await build({
    entryPoints: ["demo/main.ts"],
    absWorkingDir: projectPath(),
    bundle: true,
    format: "esm",
    write: false,
    metafile: true,
  });
  expect(Object.keys(metafile.inputs).filter((file) => !/^demo\/[\w-]+\.ts$/.test(file))).toEqual([]);
});

test("every kind of input is refused, asked about or listed, and no word names a command-line option", async () => {
  for (const name of readdirSync(INPUTS)) {
    const content = new Blob([readFileSync(`${INPUTS}/${name}`)]);
    const { instance, refusal, warnings, questions } = await read(withSource(EMPTY, { name, content }));
    const said = [refusal, ...warnings, ...questions.map(({ text }) => text)];
    if (instance) {
      const search = new Search(instance, 0.02);
      const outcome = await search.solve(false);
      said.push(outcome.read, ...outcome.warnings);
      expect(textOf(search), name).toMatch(new RegExp(`^${instance.dimension}\\. `, "m"));
      expect(textOf(search), name).not.toMatch(/NaN|undefined|e\+30/);
    } else expect(refusal ?? questions[0], name).toBeDefined();
    expect(said.join("\n"), name).not.toMatch(/--[a-z]/);
  }
});

test("edited rows keep what goes by name, and other rows start afresh", () => {
  const rows = "name,x,y\nAnn,0,0\nBob,1,0\nCem,1,1\n";
  const plan = { ...withoutStop(withRows(EMPTY, rows), "Bob"), start: "Cem", end: 2 };
  expect(withRows(plan, `${rows}Dee,2,2\n`)).toMatchObject({ removed: ["Bob"], start: "Cem", end: undefined });
  expect(withRows(plan, rows.replace("Cem", "Cy")).start).toBeUndefined();
  expect(withRows(plan, "x,y\n1,2\n").removed).toEqual([]);
});
