// V8 reserves about 10 GB of addresses for each WebAssembly memory, so that it need not check an index. Under a limit
// such as `ulimit -v`, usual on clusters, a program therefore starts again with a flag that turns this off.
import { readIfThere } from "../core/process-status.js";

const FLAG = "--disable-wasm-trap-handler";
/** Enough for a hundred such memories. */
const AMPLE_BYTES = 1e12;
const SIGNALS = ["SIGHUP", "SIGINT", "SIGTERM"] as const;

export function needsRelaunch(): boolean {
  const limit = Number(/^Max address space +(\d+)/m.exec(readIfThere("/proc/self/limits") ?? "")?.[1]);
  const hasFlag = [...process.execArgv, process.env.NODE_OPTIONS].join().includes(FLAG);
  return limit < AMPLE_BYTES && !hasFlag && process.allowedNodeEnvironmentFlags.has(FLAG);
}

/** The flag goes into the environment, so that the programs which that process starts have it too. */
export async function relaunch(): Promise<void> {
  const { execa } = await import("execa");
  const [, program, ...words] = process.argv;
  const env = {
    NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ""} ${FLAG}`,
    // The C library would reserve another 64 MB of addresses for each of up to eight threads a core.
    MALLOC_ARENA_MAX: process.env.MALLOC_ARENA_MAX ?? "2",
  };
  const child = execa(process.execPath, [...process.execArgv, program, ...words], {
    env,
    stdio: "inherit",
    reject: false,
    forceKillAfterDelay: false,
  });
  for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
  process.exitCode = (await child).exitCode ?? 1;
}
