// The command as a process: its limits, its end, and what it leaves behind.
import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { execa } from "execa";
import { describe, expect, test, vi } from "vitest";
import { projectPath, temporaryFolder, tspfolio } from "../support/cli.js";
import { generatedFile } from "../support/files.js";
import { childrenOf, isRunning, mockSolver, portfolioOf, writeJson } from "../support/running.js";

const FLAG = "--disable-wasm-trap-handler";
const canLimit = process.platform === "linux" && process.allowedNodeEnvironmentFlags.has(FLAG);

describe.skipIf(!canLimit)("under ulimit -v 4000000", () => {
  const limited = (...words) =>
    execa("bash", ["-c", 'ulimit -v 4000000 && exec "$@"', "bash", process.execPath, ...words], { reject: false });

  test.for([
    ["uniform-200-1", "--solver", "eax"],
    ["uniform-30000-1", "--threads", "2"],
  ])("solve runs: %s %s %s", async ([recipe, ...flags]) => {
    const words = ["solve", generatedFile(recipe), ...flags, "--effort", "0.3", "--no-fallback", "--json"];
    const { stdout, stderr } = await limited(projectPath("dist/bin/tspfolio.js"), ...words);
    expect([stderr, JSON.parse(stdout).solver]).toEqual(["", expect.stringMatching(/eax|regions/)]);
  });

  test("the exit code is passed on", async () => {
    expect((await limited(projectPath("dist/bin/tspfolio.js"), "solve", "absent.tsp")).exitCode).toBe(2);
  });

  test("the library names the cure, which works", async () => {
    const script = `import { generate, solve } from "${pathToFileURL(projectPath("dist/index.js"))}";
      await solve(generate("uniform-30-1")).then(({ tour }) => console.log(tour.length), (e) => console.log(e.message));`;
    const run = async (...flags) => (await limited(...flags, "--input-type=module", "--eval", script)).stdout;
    expect([await run(), await run(FLAG)]).toEqual([expect.stringMatching(new RegExp(`^[^\n]*${FLAG}$`)), "30"]);
  });
});

describe.skipIf(process.platform === "win32")("after kill -9", () => {
  test("the next run removes the stale temporary folder, and no other", async () => {
    const [TMPDIR, file, mock] = [temporaryFolder(), generatedFile("uniform-30-1"), mockSolver("hang-after-greeting")];
    mkdirSync(join(TMPDIR, "tspfolio-of-the-user"));
    const portfolio = writeJson(portfolioOf({ id: "mock", type: "command", command: [...mock.command, "{instance}"] }));
    const [killed, alive] = [0, 1].map(() => tspfolio(["solve", file, "--portfolio", portfolio], { env: { TMPDIR } }));
    const folders = () => readdirSync(TMPDIR).filter((name) => name.startsWith("tspfolio-"));
    await vi.waitFor(() => expect(mock.pids()).toHaveLength(2), 30_000);
    const orphans = childrenOf(killed.pid);
    killed.kill("SIGKILL");
    await killed;
    for (const pid of orphans) process.kill(pid, "SIGKILL");
    expect(folders()).toHaveLength(3);

    await tspfolio(["solve", file], { env: { TMPDIR } });
    expect(folders().filter((name) => !name.includes(`-${alive.pid}-`))).toEqual(["tspfolio-of-the-user"]);
    expect(folders()).toHaveLength(2);
    alive.kill();
    await alive;
  });

  test("the bundled EAX ends by itself", async () => {
    const command = tspfolio(["solve", generatedFile("uniform-300-1"), "--solver", "eax", "--no-converge"]);
    await vi.waitFor(() => expect(childrenOf(command.pid)).toHaveLength(1), 30_000);
    const [child] = childrenOf(command.pid);
    command.kill("SIGKILL");
    await vi.waitFor(() => expect(isRunning(child)).toBe(false), 30_000);
  });
});
