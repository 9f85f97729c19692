import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { hostname } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { onTestFinished, vi } from "vitest";
import { whyMissing } from "../../src/running/programs/locate.js";
import { temporaryFolder } from "./cli.js";
import { isRunning } from "./running.js";

const freePort = () =>
  new Promise((resolve) => {
    const server = createServer().listen(0, "127.0.0.1", () => {
      const { port } = server.address();
      server.close(() => resolve(port));
    });
  });

/** Starts a one-node cluster on loopback for the running test, or skips it. Gives the environment that reaches it. */
export async function startSlurm(context, { maxArraySize }) {
  if (process.getuid?.() !== 0 || ["munged", "slurmctld", "slurmd", "sbatch"].some(whyMissing)) {
    context.skip("needs root, and munge, slurmctld, slurmd and sbatch on the PATH");
  }
  const folder = temporaryFolder();
  const at = (name) => join(folder, name);
  const host = hostname().split(".")[0];
  const settings = {
    ClusterName: "test",
    SlurmctldHost: `${host}(127.0.0.1)`,
    SlurmctldPort: await freePort(),
    SlurmdPort: await freePort(),
    SlurmUser: "root",
    AuthInfo: `socket=${at("munge.socket")}`,
    CommunicationParameters: "NoCtldInAddrAny,NoInAddrAny",
    ProctrackType: "proctrack/linuxproc",
    TaskPlugin: "task/none",
    SelectType: "select/cons_tres",
    SelectTypeParameters: "CR_CPU",
    SchedulerParameters: "batch_sched_delay=0,sched_interval=1",
    SlurmdParameters: "config_overrides",
    MaxArraySize: maxArraySize,
    ReturnToService: 2,
    StateSaveLocation: at("state"),
    SlurmdSpoolDir: at("spool"),
    SlurmctldPidFile: at("slurmctld.pid"),
    SlurmdPidFile: at("slurmd.pid"),
    SlurmctldLogFile: at("slurmctld.log"),
    SlurmdLogFile: at("slurmd.log"),
    NodeName: `${host} NodeAddr=127.0.0.1 CPUs=2`,
    PartitionName: "main Nodes=ALL Default=YES State=UP",
  };
  writeFileSync(
    at("slurm.conf"),
    Object.entries(settings)
      .map(([key, value]) => `${key}=${value}\n`)
      .join(""),
  );
  for (const name of ["state", "spool"]) mkdirSync(at(name));
  const env = { SLURM_CONF: at("slurm.conf") };
  onTestFinished(async () => {
    for (const file of ["slurmd.pid", "slurmctld.pid", "munged.pid"].map(at).filter(existsSync)) {
      const pid = Number(readFileSync(file, "utf8"));
      process.kill(pid);
      await vi.waitUntil(() => !isRunning(pid), 20_000);
    }
  });
  await execa("mungekey", ["-c", "-k", at("key")]);
  const files = {
    "key-file": "key",
    socket: "munge.socket",
    "pid-file": "munged.pid",
    "log-file": "munged.log",
    "seed-file": "seed",
  };
  await execa("munged", ["--force", ...Object.entries(files).map(([flag, name]) => `--${flag}=${at(name)}`)], {
    stdio: "ignore",
  });
  for (const daemon of ["slurmctld", "slurmd"]) await execa(daemon, { env, stdio: "ignore" });
  await vi.waitUntil(async () => (await execa("sinfo", ["-ho", "%T"], { env, reject: false })).stdout === "idle", {
    timeout: 60_000,
    interval: 300,
  });
  return env;
}
