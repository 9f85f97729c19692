// Runs docs/recipes.md: each shell block in turn, with the programs that the page lists, and looks for the lines below it.
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { delimiter, dirname, join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { projectPath, temporaryFolder } from "./support/cli.js";

const RECIPES = readFileSync(projectPath("docs/recipes.md"), "utf8")
  .split(/^## /m)
  .slice(1)
  .map((section) => [section.split("\n")[0], section]);

/** A folder as a user has it: with the examples, and with the package and its command installed. */
function userFolder() {
  const folder = temporaryFolder();
  mkdirSync(join(folder, "node_modules/.bin"), { recursive: true });
  symlinkSync(projectPath("instances"), join(folder, "instances"));
  symlinkSync(projectPath(), join(folder, "node_modules/tspfolio"));
  symlinkSync(projectPath("dist/bin/tspfolio.js"), join(folder, "node_modules/.bin/tspfolio"));
  return folder;
}

async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

test.for(RECIPES)("%s", async ([, section], context) => {
  for (const tool of ["bash", "python3", "curl", "awk"].filter(
    (name) => name === "bash" || section.includes(`\n${name} `),
  )) {
    if ((await execa("sh", ["-c", `command -v ${tool}`], { reject: false })).failed) context.skip(`needs ${tool}`);
  }
  const cwd = userFolder();
  const env = {
    PATH: [join(cwd, "node_modules/.bin"), dirname(process.execPath), process.env.PATH].join(delimiter),
    no_proxy: "127.0.0.1",
  };
  const blocks = section.replaceAll("8080", await freePort()).matchAll(/^```(\w+)\n(.*?)^```/gms);
  let [printed, checked] = ["", 0];
  for (const [, language, text] of blocks) {
    const program = /^(?:#|\/\/) (\S+)\n/.exec(text)?.[1];
    if (program) writeFileSync(join(cwd, program), text);
    if (language === "sh") {
      const script = `trap 'kill $(jobs -p) 2>/dev/null || true' EXIT\n${text}`;
      printed = (await execa("bash", ["-e", "-c", script], { cwd, env, all: true })).all;
    }
    if (language !== "text") continue;
    expect(printed.split("\n")).toEqual(expect.arrayContaining(text.trimEnd().split("\n")));
    checked++;
  }
  expect(checked).toBeGreaterThan(0);
});
