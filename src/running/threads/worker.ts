// The program of a worker, in Node and in a browser.
import { searchOf } from "../../solvers/built-in.js";
import { type Reply, serve } from "./serve.js";

/** The way to the thread that started this one. The host defines it in a line before this program. */
declare const parent: {
  postMessage(reply: Reply): void;
  addEventListener(type: "message", listener: (event: { data: never }) => void): void;
};

const take = serve(searchOf, (reply) => parent.postMessage(reply));
parent.addEventListener("message", ({ data }) => take(data));
