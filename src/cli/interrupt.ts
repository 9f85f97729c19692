import { exitNow } from "./exit.js";

/** With their numbers. */
const SIGNALS: Record<string, number> = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15 };
/** A wrapper such as npm passes on a Ctrl-C that the terminal has already delivered. */
const ECHO_MILLISECONDS = 1000;

/** Runs `work` with a signal that Ctrl-C or SIGTERM aborts. A later, second one ends the process at once. */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  let firstAt: number | undefined;
  const interrupt = (name: NodeJS.Signals) => {
    firstAt ??= performance.now();
    if (performance.now() - firstAt > ECHO_MILLISECONDS) exitNow(128 + SIGNALS[name]);
    controller.abort();
  };
  for (const name of Object.keys(SIGNALS)) process.on(name, interrupt);
  try {
    return await work(controller.signal);
  } finally {
    for (const name of Object.keys(SIGNALS)) process.off(name, interrupt);
  }
}
