// The packed package, in the hands of a user's tools.
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { execa } from "execa";
import { preview, build as viteBuild } from "vite";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { openPage } from "./support/browser.js";
import { projectPath, temporaryFolder } from "./support/cli.js";

const user = mkdtempSync(join(tmpdir(), "tspfolio-user-"));
const write = (name, text) => {
  writeFileSync(join(user, name), text);
  return join(user, name);
};

/** Every tour of a lattice of 12 by 10 that takes only steps of 1 is optimal. */
const LATTICE = "Array.from({ length: 120 }, (_, at) => [at % 12, Math.floor(at / 12)])";

beforeAll(async () => {
  // Packed from a copy without the scripts, which would rebuild what other tests are using.
  const { scripts: _, ...manifest } = JSON.parse(readFileSync(projectPath("package.json"), "utf8"));
  const [copy, installed] = [join(user, "copy"), join(user, "node_modules/tspfolio")];
  cpSync(projectPath("dist"), join(copy, "dist"), { recursive: true });
  writeFileSync(join(copy, "package.json"), JSON.stringify(manifest));
  const { stdout: tarball } = await execa("npm", ["pack", "--silent"], { cwd: copy });
  mkdirSync(installed, { recursive: true });
  await execa("tar", ["-xzf", join(copy, tarball), "--strip-components=1", "-C", installed]);
  rmSync(copy, { recursive: true });
  for (const name of Object.keys(manifest.dependencies))
    symlinkSync(projectPath("node_modules", name), join(user, "node_modules", name));
  write("package.json", '{ "type": "module" }');
});
afterAll(() => rmSync(user, { recursive: true, force: true }));

test.for(["cjs", "esm"])("an esbuild bundle for Node runs in another folder: %s", async (format) => {
  const program = `import { fromPoints, parseInstance, select, solve } from "tspfolio";
    (async () => {
      const lattice = fromPoints(${LATTICE});
      const results = [
        await solve(lattice),
        await solve(lattice, { threads: 2 }),
        await solve(await parseInstance("name,x,y\\na,0,0\\nb,3,0\\nc,3,4")),
        await solve(await parseInstance("[[0, 0], [3, 0], [3, 4]]")),
        await solve(await parseInstance('<gpx><wpt lat="1" lon="1"/></gpx>')),
      ];
      const { predictions, ruledOut } = await select(lattice);
      console.log(JSON.stringify([results.map(({ length }) => length), "hybrid" in predictions, Object.keys(ruledOut)]));
    })();`;
  const outfile = join(temporaryFolder(), `moved.${format === "esm" ? "mjs" : "cjs"}`);
  const entryPoints = [write("program.js", program)];
  await build({ entryPoints, outfile, format, bundle: true, platform: "node", logLevel: "silent" });
  const { stdout, stderr } = await execa(process.execPath, [outfile], { cwd: tmpdir(), env: { TSPFOLIO_EAX_BIN: "" } });
  expect([JSON.parse(stdout), stderr]).toEqual([[[120, 120, 12, 12, 0], true, ["eax"]], ""]);
});

test("a Vite build runs in Chromium, in Web Workers too, and is under 450 KB gzipped with the model", async (context) => {
  const { page } = await openPage(context);
  write("index.html", '<!doctype html><body><script type="module" src="page.js"></script>');
  write(
    "page.js",
    `import { fromPoints, parseInstance, plotTour, select, solve } from "tspfolio";
    (async () => {
      const instance = await parseInstance(["x,y", ...${LATTICE}].join("\\n"));
      const [{ tour }, { ruledOut }] = [await solve(instance), await select(fromPoints(${LATTICE}))];
      const inWorkers = await solve(instance, { worker: true, threads: 2 });
      const facts = { length: inWorkers.length, runs: inWorkers.runs.length, isolated: crossOriginIsolated };
      document.body.innerHTML = plotTour(instance, tour) + "<p>" + ruledOut.eax + "</p><pre>" + JSON.stringify(facts);
    })();`,
  );
  const settings = { root: user, configFile: false, logLevel: "silent" };
  await viteBuild(settings);
  const server = await preview({ ...settings, preview: { host: "127.0.0.1", port: 0 } });
  onTestFinished(() => server.close());
  await page.goto(server.resolvedUrls.local[0]);

  expect(await page.locator("svg title").textContent()).toMatch(/120 cities, length 120$/);
  expect(await page.locator("p").innerText()).toMatch(/a browser cannot start one/);
  expect(JSON.parse(await page.locator("pre").innerText())).toEqual({ length: 120, runs: 2, isolated: false });
  expect(page.workers().length).toBeGreaterThan(0);

  // A policy that forbids workers leaves the search in the page's thread.
  await page.route("**/", async (route) => {
    const headers = { "content-type": "text/html", "content-security-policy": "script-src 'self' 'wasm-unsafe-eval'" };
    await route.fulfill({ response: await route.fetch(), headers });
  });
  await page.reload();
  expect([JSON.parse(await page.locator("pre").innerText()).length, page.workers()]).toEqual([120, []]);

  const assets = readdirSync(join(user, "dist/assets")).map((name) => readFileSync(join(user, "dist/assets", name)));
  expect(assets.reduce((bytes, asset) => bytes + gzipSync(asset).length, 0)).toBeLessThan(450_000);
});

test.for(["nodenext", "bundler"])("the types compile in a strict project without Node's: %s", async (resolution) => {
  write(
    "typed.ts",
    `import { type CityId, fromMatrix, fromPoints, type Instance, type Solution, solve } from "tspfolio";
    import { plotTour } from "tspfolio/browser";
    const points = [{ lat: 1, lng: 2 }, { lat: 3, lng: 4 }];
    const { tour } = await solve(fromPoints(points), { certainty: "low", threads: "all" });
    export const ordered: { lat: number }[] = tour.map((stop) => points[stop]);
    export const drawn: string = plotTour(fromPoints([{ latitude: 1, longitude: 2 }]), [0]);

    // As written against the first release.
    let instance = fromPoints([[0, 0]]);
    instance = fromMatrix([[0]], { ids: ["a"] });
    const general: Instance = instance;
    const solution: Solution = await solve(general, { initialTour: ["a"] });
    export const ids: CityId[] = solution.tour.filter((id) => id !== "a");
    // @ts-expect-error
    (await solve(fromPoints([{ name: "a", x: 0, y: 0 }]))).tour.map((stop) => points[stop]);`,
  );
  const compilerOptions = {
    ...{ strict: true, noEmit: true, types: [], lib: ["es2022"], target: "es2022" },
    ...{ moduleResolution: resolution, module: resolution === "bundler" ? "esnext" : resolution },
  };
  const project = write("tsconfig.json", JSON.stringify({ compilerOptions, files: ["typed.ts"] }));
  const { stdout, exitCode } = await execa(projectPath("node_modules/.bin/tsc"), ["-p", project], { reject: false });
  expect([stdout, exitCode]).toEqual(["", 0]);
});
