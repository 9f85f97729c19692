import { execa } from "execa";
import { describeFailure, lastWordsIn } from "../../core/child-failure.js";
import { after } from "../../core/stopping.js";
import type { Job, Listener, Run } from "../../solvers/member.js";
import { Remote } from "../threads/remote.js";
import type { Reply } from "../threads/serve.js";
import { type EaxSizes, JOB_FLAG } from "./eax-protocol.js";
import { bundledEaxPath } from "./locate.js";

/** It reports twice a second, so this much silence in a turn is a hang, however busy the machine. */
const LONGEST_SILENCE_SECONDS = 20;

/** `tspfolio-eax` as a process that takes orders as a worker does: any problem fits, and its turns are counted in effort. */
export function startBundledEax(sizes: EaxSizes, job: Job, listener: Listener): Run {
  const child = execa(process.execPath, [bundledEaxPath(), JOB_FLAG], {
    ipc: true,
    stdin: "ignore",
    stdout: "ignore",
    buffer: { ipc: false },
    reject: false,
    // A Ctrl-C is to reach it only through us. It ends by itself when we are gone.
    detached: process.platform !== "win32",
    // Node would read the certificates at its start, though the program opens no connection.
    env: { NODE_EXTRA_CA_CERTS: undefined },
  });
  // A message fails only if the process has ended, which is reported below.
  const remote = new Remote<EaxSizes>((request) => child.sendMessage(request).catch(() => {}));
  const ended = child.then((result) => remote.fail(new Error(describeFailure(result, lastWordsIn(result.stderr)))));

  let callOff: (() => void) | undefined;
  const expectReply = () => {
    callOff?.();
    const hang = () => remote.fail(new Error(`it hangs (no word for ${LONGEST_SILENCE_SECONDS} s)`));
    callOff = job.replaceable ? after(LONGEST_SILENCE_SECONDS, hang) : undefined;
  };
  child.on("message", (reply) => {
    if (callOff) expectReply();
    remote.receive(reply as Reply);
  });

  const run = remote.start(sizes, job, listener);
  return {
    advance(effort, tour) {
      expectReply();
      return run.advance(effort, tour).finally(() => {
        callOff?.();
        callOff = undefined;
      });
    },
    async stop() {
      await run.stop();
      // It has nothing to clean up, and this way it cannot hang as it exits.
      child.kill("SIGKILL");
      await ended;
    },
  };
}
