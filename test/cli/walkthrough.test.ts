import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadModel } from "../../src/index.js";
import { projectPath, temporaryFolder, tspfolio } from "../support/cli.js";
import { csvRows } from "../support/files.js";

/** The page's commands with smaller amounts, so that they take seconds. */
const SMALLER = [
  [/\b150\b/g, "20"],
  [/--count 12/, "--count 4"],
  [/--count 4 --seed/, "--count 2 --seed"],
  [/--effort 1/, "--effort 0.05"],
  [/^bench .*/, "$& --jobs 1"],
  [/--budget 120/, "--effort 1 --cutoff 0.02 --solvers lkh-alpha --members 1 --jobs 1"],
  [/--extend default/, "$& --solvers directed,hybrid --feature-groups size"],
  [/^(train|evaluate) .*/, "$& --trees 3 --jobs 1"],
];

test("the commands of docs/walkthrough.md make a whole study", async () => {
  const cwd = temporaryFolder();
  const page = readFileSync(projectPath("docs/walkthrough.md"), "utf8");
  const outputs = [];
  for (const [, line] of page.matchAll(/^tspfolio (.*)$/gm)) {
    const command = SMALLER.reduce((text, [from, to]) => text.replace(from, to), line);
    const { exitCode, stdout, stderr } = await tspfolio(command.split(" "), { cwd });
    expect(exitCode, `${command}\n${stderr}`).toBe(0);
    outputs.push(stdout, stderr);
  }
  const said = outputs.join("\n");
  expect(said).toMatch(/72 of 72 runs.*56 of them are new/);
  expect(said).toMatch(/3-fold cross-validation that leaves whole groups out/);
  expect(said).toMatch(/real runs of .* forecast .*\nmodel\.json +2 +[\d.]+ s +[\d.]+ s/);
  expect(csvRows(join(cwd, "instances.csv"))).toHaveLength(12);
  expect(["report.html", "portfolio.json"].filter((file) => !existsSync(join(cwd, file)))).toEqual([]);
  const [shipped, extended, quick] = await Promise.all(
    ["default", join(cwd, "extended.json"), join(cwd, "quick.json")].map(loadModel),
  );
  expect(extended.trainedOn.instances).toBe(shipped.trainedOn.instances + 12);
  expect(quick).toMatchObject({ goal: { kind: "quality" }, cutoff: 0.05 });
});
