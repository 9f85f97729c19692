// Starts a bundled program from V8's code cache. Compiling its JavaScript anew would take a quarter of a small solve.
import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Script } from "node:vm";

// scripts/bundle-programs.js sets these.
declare const PROGRAM: string;
declare const LIBRARIES: string[];
/** A digest of all the bundles. V8 itself tells two sources apart only by their length. */
declare const BUILD: string;

const FOLDER = dirname(__filename);
const USES_CACHE = !process.env.NODE_DISABLE_COMPILE_CACHE;
/** A cache holds the functions that have run, so each command has its own. */
const PURPOSE = PROGRAM === "commands" && /^[a-z]+$/.test(process.argv[2] ?? "") ? process.argv[2] : "main";

const loaded = new Map<string, unknown>();

function readCache(file: string): Buffer | undefined {
  try {
    return USES_CACHE ? readFileSync(file) : undefined;
  } catch {
    return undefined;
  }
}

/** The cache lies beside the code, so that only those who could change the one can change the other. */
function writeCache(file: string, script: Script): void {
  const draft = `${file}.${process.pid}.cache`;
  try {
    writeFileSync(draft, "");
  } catch {
    // A read-only installation does without.
    return;
  }
  try {
    writeFileSync(draft, script.createCachedData());
    renameSync(draft, file);
  } catch {
    rmSync(draft, { force: true });
  }
}

function load(name: string): unknown {
  const filename = join(FOLDER, `${name}.bundle.js`);
  const cache = join(FOLDER, `${name}-${PURPOSE}-${BUILD}-${process.version}-${process.arch}.cache`);
  const cachedData = readCache(cache);
  const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
  const isWorthKeeping = USES_CACHE && !cachedData && !process.argv.some((word) => /^(-h|--help)$/.test(word));
  if (isWorthKeeping) process.once("exit", (code) => code === 0 && writeCache(cache, script));
  const module = { exports: {} };
  script.runInThisContext()(module, module.exports, requireInBundle, filename);
  return module.exports;
}

function requireInBundle(name: string): unknown {
  if (!LIBRARIES.includes(name)) return require(name);
  if (!loaded.has(name)) loaded.set(name, load(name.replace(/^\W+|\.js$/g, "").replaceAll("/", "-")));
  return loaded.get(name);
}

load(PROGRAM);
