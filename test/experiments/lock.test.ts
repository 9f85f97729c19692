import { existsSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { execa } from "execa";
import { expect, onTestFinished, test, vi } from "vitest";
import { holdingFolder } from "../../src/experiments/lock.js";
import { projectPath, temporaryFolder } from "../support/cli.js";

const LONG_AGO = new Date(2000, 0);

/** A process that tries for each folder in turn at the same moments as its rivals, says so, and keeps what it gets. */
function contender(folders, startsAt = 0) {
  const code = `
    import { holdingFolder } from ${JSON.stringify(pathToFileURL(projectPath("dist/experiments/lock.js")))};
    setInterval(() => {}, 1000);
    for (const [at, folder] of ${JSON.stringify(folders)}.entries()) {
      while (Date.now() < ${startsAt} + 20 * at);
      holdingFolder(folder, undefined, () => new Promise(() => console.log(at))).catch(() => console.log("refused"));
    }`;
  const child = execa(process.execPath, ["--input-type=module", "-e", code], { reject: false });
  const said = [];
  child.stdout.on("data", (text) => said.push(...String(text).trim().split("\n")));
  onTestFinished(() => child.kill("SIGKILL"));
  return { child, said };
}

test("of two processes, just one takes over a stale lock", async () => {
  const folders = Array.from({ length: 60 }, () => temporaryFolder());
  const { pid } = execa(process.execPath, ["-e", ""]);
  await vi.waitUntil(() => !existsSync(`/proc/${pid}`), 20_000);
  for (const folder of folders) writeFileSync(join(folder, "lock"), `${pid} ${hostname()}\n`);
  const startsAt = Date.now() + 1500;
  const rivals = [0, 1].map(() => contender(folders, startsAt));
  await vi.waitUntil(() => rivals.every(({ said }) => said.length === folders.length), 60_000);
  const taken = rivals.flatMap(({ said }) => said.filter((word) => word !== "refused").map(Number));
  expect(taken.sort((a, b) => a - b)).toEqual([...folders.keys()]);
});

test("a suspended holder keeps its lock, however long it is silent", async () => {
  const folder = temporaryFolder();
  const { child, said } = contender([folder]);
  await vi.waitUntil(() => said.length > 0, 60_000);
  child.kill("SIGSTOP");
  utimesSync(join(folder, "lock"), LONG_AGO, LONG_AGO);
  await expect(holdingFolder(folder, undefined, async () => {})).rejects.toThrow(`in use by process ${child.pid}`);
});

test("a silent host's lock is taken over, as is a claim that a crash has left", async () => {
  const folder = temporaryFolder();
  for (const name of ["lock", "lock.claim"]) {
    writeFileSync(join(folder, name), "1 elsewhere\n");
    utimesSync(join(folder, name), LONG_AGO, LONG_AGO);
  }
  expect(await holdingFolder(folder, undefined, async () => "done")).toBe("done");
});

test("a holder that has lost its lock stops, and leaves the new one alone", async () => {
  const folder = temporaryFolder();
  const work = (signal) => {
    writeFileSync(join(folder, "lock"), "1 elsewhere\n");
    return vi.waitUntil(() => signal.aborted, 60_000);
  };
  await expect(holdingFolder(folder, undefined, work)).rejects.toThrow(/taken over/);
  expect(readFileSync(join(folder, "lock"), "utf8")).toBe("1 elsewhere\n");
});
