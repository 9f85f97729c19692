// V8 reserves about 10 GB of addresses for each WebAssembly memory, so that it need not check an index. Under a limit
// such as `ulimit -v`, usual on clusters, a program therefore starts again with a flag that turns this off.
import { setFlagsFromString } from "node:v8";
import { readIfThere } from "../core/process-status.js";

const FLAG = "--disable-wasm-trap-handler";
/** Enough for a hundred such memories. */
const AMPLE_BYTES = 1e12;
/** Even with the flag a memory reserves all that it may grow to. A solve on two threads has up to ten, and Node needs 1 GB. */
const SHARE_OF_EACH_MEMORY = 1 / 16;
const PAGE_BYTES = 2 ** 16;
const MOST_PAGES = 2 ** 16;
const SIGNALS = ["SIGHUP", "SIGINT", "SIGTERM"] as const;

/** The flag goes into the environment, so that the programs which that process starts have it too. */
async function relaunch(): Promise<void> {
  const { execa } = await import("execa");
  const env = {
    NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ""} ${FLAG}`,
    // The C library would reserve another 64 MB of addresses for each of up to eight threads a core.
    MALLOC_ARENA_MAX: process.env.MALLOC_ARENA_MAX ?? "2",
  };
  const words = [...process.execArgv, ...process.argv.slice(1)];
  const child = execa(process.execPath, words, { env, stdio: "inherit", reject: false, forceKillAfterDelay: false });
  for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
  process.exitCode = (await child).exitCode ?? 1;
}

/** Runs a program in this process or, if the limit on its addresses calls for that, in a new one. */
export function withinAddressLimit(run: () => Promise<void>): Promise<void> {
  const limit = Number(/^Max address space +(\d+)/m.exec(readIfThere("/proc/self/limits") ?? "")?.[1]);
  if (!(limit < AMPLE_BYTES && process.allowedNodeEnvironmentFlags.has(FLAG))) return run();
  if (![...process.execArgv, process.env.NODE_OPTIONS].join().includes(FLAG)) return relaunch();
  const pages = Math.min(MOST_PAGES, Math.floor((SHARE_OF_EACH_MEMORY * limit) / PAGE_BYTES));
  setFlagsFromString(`--wasm-max-mem-pages=${pages}`);
  return run();
}
