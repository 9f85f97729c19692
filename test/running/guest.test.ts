import { pathToFileURL } from "node:url";
import { execa } from "execa";
import { expect, test } from "vitest";
import { generate, solve } from "../../src/index.js";
import { projectPath } from "../support/cli.js";

const routes = (count) => Array.from({ length: count }, (_, seed) => generate(`clustered-60-${seed + 1}`));

test("solves at once end on the tours that each finds alone", async () => {
  const together = await Promise.all(routes(12).map((route) => solve(route)));
  for (const [at, route] of routes(12).entries()) expect(together[at].tour).toEqual((await solve(route)).tour);
});

test("solves that never end hold up neither a later solve nor the host", async () => {
  const stopper = new AbortController();
  const endless = routes(4).map((route) => solve(route, { target: 1, cutoff: 600, signal: stopper.signal }));

  expect((await solve(generate("uniform-60-1"))).status).toMatch(/converged|optimal/);
  setTimeout(() => stopper.abort());
  expect((await Promise.all(endless)).map(({ status }) => status)).toEqual(Array(4).fill("interrupted"));
});

test("warm workers and a distant cutoff keep no process alive", async () => {
  const script = `import { generate, solve } from "${pathToFileURL(projectPath("dist/index.js"))}";
    console.log((await solve(generate("uniform-200-1"), { threads: 2, cutoff: 600 })).tour.length);`;
  const { stdout } = await execa(process.execPath, ["--input-type=module", "--eval", script]);
  expect(stdout).toBe("200");
});
