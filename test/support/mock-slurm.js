// Slurm's commands for a cluster whose jobs never start: node mock-slurm.js STATE_FILE COMMAND [more…]
import { readFileSync, writeFileSync } from "node:fs";

const [file, command, ...args] = process.argv.slice(2);
const state = JSON.parse(readFileSync(file, "utf8"));
const flagValue = (flag) => args.find((word) => word.startsWith(`--${flag}=`))?.split("=")[1];
const queued = () => state.jobs.reduce((sum, { tasks }) => sum + tasks, 0);

function fail(message) {
  console.error(`${command}: error: ${message}`);
  process.exitCode = 1;
}

const commands = {
  sbatch() {
    const tasks = Number(flagValue("array").split("-")[1]) + 1;
    if (queued() + tasks > (state.limit ?? Infinity)) {
      state.refusals++;
      return fail("AssocMaxSubmitJobLimit");
    }
    const fault = state.sbatchFaults?.shift();
    if (fault !== "lost") state.jobs.push({ tasks, cluster: state.cluster });
    if (fault) return fail("Socket timed out on send/recv operation");
    console.log(`${state.jobs.length}${state.cluster ? `;${state.cluster}` : ""}`);
  },
  squeue() {
    const fault = state.squeueFaults?.shift();
    if (fault) return fail(fault);
    if (flagValue("clusters")) console.log(`CLUSTER: ${flagValue("clusters")}`);
    const seen = state.jobs.filter(({ cluster }) => cluster === flagValue("clusters") && !process.env.SQUEUE_PARTITION);
    for (const { tasks } of seen) console.log("1_0\n".repeat(tasks).trim());
  },
  sacctmgr: () => console.log(state.tellsLimit ? state.limit : ""),
  scontrol: () => console.log("MaxArraySize = 1001"),
};

commands[command]();
writeFileSync(file, JSON.stringify(state));
