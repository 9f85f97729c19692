// Bundles the page's scripts into demo/bundle, and serves demo/ on this machine alone: npm run demo [-- PORT]
import { rmSync } from "node:fs";
import { build, context } from "esbuild";

const outdir = "demo/bundle";
rmSync(outdir, { recursive: true, force: true });
await build({
  entryPoints: ["demo/main.ts", "demo/worker/main.ts"],
  outdir,
  bundle: true,
  splitting: true,
  format: "esm",
  minify: true,
  // The oldest that docs/browser.md names.
  target: ["chrome110", "firefox115", "safari16.4"],
  logLevel: "error",
});
const asked = process.argv[2] === undefined ? undefined : Number(process.argv[2]);
const server = await context({ logLevel: "error" });
const { port } = await server.serve({ servedir: "demo", host: "127.0.0.1", port: asked });
console.log(`http://127.0.0.1:${port}/`);
