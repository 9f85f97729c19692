// How long the page's own thread is held up by a large paste: node bench/page.js [STOPS]
import { generate } from "../dist/index.js";
import { BROWSER_NAMES, launch, serveDemo } from "../test/demo/browsers.js";
import { MACHINE } from "./support/script.js";

const stops = Number(process.argv[2] ?? 200_000);
const { x, y } = generate(`uniform-${stops}-1`).geometry;
const rows = `name,x,y\n${Array.from(x, (_, stop) => `Stop ${stop},${x[stop]},${y[stop]}\n`).join("")}`;

/** Runs in the page: pastes the rows, and times the gaps between the ticks of a timer until the route is listed. */
async function measure(text) {
  const started = performance.now();
  const paste = Object.assign(new Event("paste", { bubbles: true }), { clipboardData: { getData: () => text } });
  document.body.dispatchEvent(paste);
  let [last, stall, firstRoute] = [started, 0, undefined];
  while (document.querySelector("#copy").ariaDisabled === "true" || last === started) {
    await new Promise((resolve) => setTimeout(resolve, 10));
    [last, stall] = [performance.now(), Math.max(stall, performance.now() - last)];
    if (document.querySelector("#caption").textContent) firstRoute ??= last - started;
  }
  return [stall, firstRoute, last - started].map((milliseconds) => (milliseconds / 1000).toFixed(2));
}

console.log(`${MACHINE}. ${stops} stops, with the page's usual time limit.`);
const server = await serveDemo();
for (const name of BROWSER_NAMES) {
  const browser = await launch(name);
  if (!browser) {
    console.log(`${name} is not on the PATH.`);
    continue;
  }
  const page = await browser.newPage();
  await page.goto(server.address);
  await page.waitForSelector("::-p-text(No stops yet)");
  const [stall, firstRoute, whole] = await page.evaluate(measure, rows);
  console.log(`${name}: longest stall ${stall} s, first route after ${firstRoute} s, list after ${whole} s`);
  await browser.close();
}
server.close();
