// Serves demo/ on this machine alone, with its script bundled in memory: npm run demo [-- PORT]
import { context } from "esbuild";

const bundler = await context({
  entryPoints: ["demo/main.ts"],
  outdir: "demo/bundle",
  bundle: true,
  splitting: true,
  format: "esm",
  minify: true,
  write: false,
  logLevel: "warning",
});
const asked = process.argv[2] === undefined ? undefined : Number(process.argv[2]);
const { port } = await bundler.serve({ servedir: "demo", host: "127.0.0.1", port: asked });
console.log(`http://127.0.0.1:${port}/`);
