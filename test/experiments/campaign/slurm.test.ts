import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test, vi } from "vitest";
import { distinctRuns, smallCampaign } from "../../support/campaign.js";
import { tspfolio, tspfolioJson } from "../../support/cli.js";
import { fileWith } from "../../support/files.js";
import { startSlurm } from "../../support/slurm.js";

const arraysOf = (out) =>
  readdirSync(join(out, "slurm"))
    .filter((name) => name.endsWith(".tasks"))
    .sort()
    .map((name) => JSON.parse(readFileSync(join(out, "slurm", name), "utf8")));

test("arrays keep to MaxArraySize, and only a cancelled task is submitted again", async (context) => {
  const env = await startSlurm(context, { maxArraySize: 3 });
  // No tour is this short, so each run lasts until its cutoff and can be caught running.
  const optima = fileWith("uniform-40-1 : 1\n");
  const { args, out, runs } = smallCampaign(1, ["--optima", optima, "--solvers", "eax", "--runs", 4, "--cutoff", 4]);
  const onSlurm = [...args, "--slurm", "--partition", "main", "--time", "7", "--sbatch=--comment=a b"];
  expect(await tspfolioJson([...onSlurm, "--no-wait"], { env })).toMatchObject({ complete: false });
  expect(await tspfolio(args, { env })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("still working"),
  });

  const queue = async (...flags) => (await execa("squeue", ["-hr", ...flags], { env })).stdout.split("\n");
  expect(new Set(await queue("-o", "%P %l %k"))).toEqual(new Set(["main 7:00 a b"]));
  const victim = await vi.waitUntil(async () => (await queue("-t", "R", "-o", "%i")).find((id) => id.endsWith("_2")), {
    timeout: 60_000,
    interval: 200,
  });
  await execa("scancel", [victim], { env });

  expect(await tspfolioJson(onSlurm, { env })).toMatchObject({ runs: 4, complete: true });
  const [first, second, again] = arraysOf(out);
  expect(arraysOf(out).map(({ length }) => length)).toEqual([3, 2, 1]);
  expect([again, second.length]).toEqual([[first[2]], 2]);
  expect([runs().map(({ status }) => status), distinctRuns(runs())]).toEqual([Array(4).fill("cutoff"), 4]);
});

test("targets are found on the cluster before the runs, sbatch's refusal is passed on, and more solvers add their runs", async (context) => {
  const env = await startSlurm(context, { maxArraySize: 1001 });
  const { args, out, runs } = smallCampaign(2, ["--solvers", "lkh-alpha", "--runs", 2, "--slurm", "--per-task", 2]);
  expect(await tspfolio([...args, "--partition", "none"], { env })).toMatchObject({
    exitCode: 1,
    stderr: expect.stringMatching(/sbatch failed: .*partition/),
  });
  await tspfolioJson(args, { env });
  expect(runs().map(({ status }) => status)).toEqual(Array(4).fill("target"));
  expect(
    arraysOf(out)
      .at(-1)
      .map(({ length }) => length),
  ).toEqual([2, 2]);

  const before = runs();
  await tspfolioJson([...args, "--solvers", "lkh-alpha,hybrid,hybrid-eax", "--cap", 5], { env });
  const lots = arraysOf(out).at(-1);
  expect(lots.map((lot) => [lot.length, new Set(lot.map(({ instance }) => instance)).size])).toEqual(
    Array(2).fill([4, 1]),
  );
  expect([runs().length, runs()]).toEqual([12, expect.arrayContaining(before)]);
});
