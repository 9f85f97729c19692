import { Pool, type StartThread } from "./pool.js";
import type { Reply } from "./serve.js";

// Node's typings leave these to those of the browser.
declare const navigator: { hardwareConcurrency?: number } | undefined;
declare class Worker {
  constructor(address: string);
  onmessage: (event: { data: Reply }) => void;
  onerror: (event: { message?: string }) => void;
  postMessage(message: unknown): void;
  terminate(): void;
}

let address: string | undefined;

/** From text, so that it needs nothing of a bundler. Only messages pass, so a page needs no cross-origin isolation. */
const startThread: StartThread = async (onReply, onError) => {
  const { TEXT } = await import("./worker-source.js");
  address ??= URL.createObjectURL(new Blob(["const parent = self;\n", TEXT], { type: "text/javascript" }));
  const worker = new Worker(address);
  worker.onmessage = ({ data }) => onReply(data);
  worker.onerror = ({ message = "the worker could not be started" }) => onError(new Error(message));
  return { send: (request) => worker.postMessage(request), keepAlive() {}, end: () => worker.terminate() };
};

export const POOL = new Pool(startThread, (typeof navigator === "object" && navigator.hardwareConcurrency) || 1);
