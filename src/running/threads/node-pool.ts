import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { Pool, type StartThread } from "./pool.js";

/** The addresses for a worker's compiled JavaScript. By default it takes far more, which counts under `ulimit -v`. */
const CODE_MEGABYTES = 32;

const startThread: StartThread = async (onReply, onError) => {
  const { TEXT } = await import("./worker-source.js");
  // From text, since a program that bundles us takes no files along. Its own flags need not suit the thread.
  const program = `const parent = require("node:worker_threads").parentPort;\n${TEXT}`;
  const worker = new Worker(program, { eval: true, execArgv: [], resourceLimits: { codeRangeSizeMb: CODE_MEGABYTES } })
    .on("message", onReply)
    .on("error", onError);
  return {
    send: (request) => worker.postMessage(request),
    keepAlive: (keeps) => (keeps ? worker.ref() : worker.unref()),
    end: () => worker.terminate(),
  };
};

export const POOL = new Pool(startThread, availableParallelism());
