// The page's end of its worker, which does all the reading, solving, drawing and writing.
import type { Calls } from "./worker/main.js";

const worker = new Worker(new URL("bundle/worker/main.js", document.baseURI), { type: "module" });
const waiting = new Map<number, { resolve(result: never): void; reject(error: Error): void }>();
let count = 0;
let failure: Error | undefined;

worker.onmessage = ({ data: { number, result, error } }) => {
  const caller = waiting.get(number);
  waiting.delete(number);
  if (error === undefined) caller?.resolve(result as never);
  else caller?.reject(new Error(error));
};

worker.onerror = () => {
  failure = new Error("The solver could not run. Reload the page, or try a newer browser.");
  for (const { reject } of waiting.values()) reject(failure);
};

/** Reading a new plan leaves all earlier calls unanswered, so that nothing of the old one can reach the page. */
export function call<Name extends keyof Calls>(name: Name, ...values: Parameters<Calls[Name]>) {
  if (name === "read") waiting.clear();
  return new Promise<Awaited<ReturnType<Calls[Name]>>>((resolve, reject) => {
    if (failure) throw failure;
    waiting.set(++count, { resolve, reject });
    worker.postMessage({ number: count, name, values });
  });
}
