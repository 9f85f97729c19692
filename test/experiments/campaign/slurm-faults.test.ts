import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { smallCampaign } from "../../support/campaign.js";
import { projectPath, temporaryFolder, tspfolio } from "../../support/cli.js";

/** A campaign whose first round has ten tasks, on a mock of Slurm. */
function onMock(settings, variables = {}) {
  const folder = temporaryFolder();
  const file = join(folder, "state.json");
  const state = () => JSON.parse(readFileSync(file, "utf8"));
  const change = (changes) => writeFileSync(file, JSON.stringify({ ...state(), ...changes }));
  writeFileSync(file, JSON.stringify({ jobs: [], refusals: 0, ...settings }));
  for (const name of ["sbatch", "squeue", "sacctmgr", "scontrol"]) {
    const script = `#!/bin/sh\nexec "${process.execPath}" "${projectPath("test/support/mock-slurm.js")}" "${file}" ${name} "$@"\n`;
    writeFileSync(join(folder, name), script, { mode: 0o755 });
  }
  const { args } = smallCampaign(5, ["--solvers", "lkh-alpha", "--runs", 1]);
  const env = { PATH: `${folder}:${process.env.PATH}`, ...variables };
  const here = (...flags) => tspfolio([...args, ...flags], { env });
  return {
    state,
    change,
    here,
    submit: (...flags) => here("--slurm", "--no-wait", ...flags),
    tasks: () => state().jobs.map(({ tasks }) => tasks),
  };
}

test.each([
  ["on the cluster that sbatch names in its reply", { cluster: "far" }, {}],
  ["that the user's filters for squeue hide", {}, { SQUEUE_PARTITION: "other" }],
  ["that was taken though sbatch timed out", { sbatchFaults: ["taken"] }, {}],
  ["after the controller has timed out", { sbatchFaults: ["lost"], squeueFaults: ["Socket timed out"] }, {}],
])("an array %s is submitted once", async (_, settings, variables) => {
  const { submit, here, tasks } = onMock(settings, variables);
  expect([(await submit()).exitCode, (await submit()).exitCode, tasks()]).toEqual([0, 0, [10]]);
  expect((await here()).stderr).toContain("still working");
});

test("an empty queue on another cluster is not taken for a full one", async () => {
  const { submit, change, tasks } = onMock({ cluster: "far" });
  await submit("--sbatch=--clusters=far");
  change({ jobs: [] });
  await submit("--sbatch=--clusters=far");
  expect(tasks()).toEqual([10]);
});

test("a failed squeue is not taken for an empty queue", async () => {
  const { submit, change, here } = onMock({});
  await submit();
  change({ squeueFaults: ["Protocol authentication error"] });
  expect(await here()).toMatchObject({ exitCode: 2, stderr: expect.stringMatching(/cannot be asked.*authentication/) });
});

test.each([true, false])("submissions keep under MaxSubmitJobs (the accounting tells it: %s)", async (tellsLimit) => {
  const { submit, state, tasks } = onMock({ limit: 4, tellsLimit });
  expect((await submit()).exitCode).toBe(0);
  expect([tasks().reduce((a, b) => a + b), state().refusals === 0]).toEqual([4, tellsLimit]);
});
