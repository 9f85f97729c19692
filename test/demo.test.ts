import { readFileSync } from "node:fs";
import { execa } from "execa";
import { expect, onTestFinished, test } from "vitest";
import { formatTsplib, generate, readInstance, solve } from "../src/index.js";
import { openPage } from "./support/browser.js";
import { projectPath } from "./support/cli.js";
import { csvRows } from "./support/files.js";

const STOPS = projectPath("instances/examples/stops.csv");
const PHONE = { viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true };

async function openDemo(context, options) {
  const { page, requests } = await openPage(context, options);
  const server = execa(process.execPath, ["scripts/serve-demo.js", "0"], { cwd: projectPath(), reject: false });
  onTestFinished(() => void server.kill());
  const { value: address } = await server[Symbol.asyncIterator]().next();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(address);
  const status = async (pattern) => {
    await page.locator("#status", { hasText: pattern }).waitFor();
    expect(errors).toEqual([]);
    expect(requests.filter((url) => !url.replace(/^blob:/, "").startsWith(address))).toEqual([]);
  };
  return { page, status };
}

async function downloaded(page) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  return csvRows(await download.path());
}

test("a dropped file is solved as in Node, with the forest's choice, and its route can be downloaded", async (context) => {
  const { page, status } = await openDemo(context);
  await page.evaluate(
    (text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], "stops.csv"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    },
    readFileSync(STOPS, "utf8"),
  );
  await status(/shortest.*km/);

  const { length, dimension } = await solve(await readInstance(STOPS));
  const rows = await downloaded(page);
  expect(rows).toHaveLength(dimension);
  expect(rows.reduce((sum, { leg }) => sum + Number(leg), 0)).toBeCloseTo(length, 6);
  expect(await page.locator("#predictions").innerText()).toMatch(/hybrid/);
  expect(await page.locator("#predictions th").allInnerTexts()).not.toContain("eax");
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
});

test("it works by keyboard alone", async (context) => {
  const { page, status } = await openDemo(context);
  for (let tabs = 0; tabs < 5; tabs++) await page.keyboard.press("Tab");
  for (const arrow of ["Right", "Down", "Left", "Up"]) {
    await page.keyboard.press(`Arrow${arrow}`);
    await page.keyboard.press("Enter");
  }
  await status(/The shortest, proven: length 100\b/);
});

test("on a phone, taps add stops, pasted names stay text, and a bad row is named", async (context) => {
  const { page, status } = await openDemo(context, PHONE);
  for (const x of [40, 140, 240]) await page.tap("#board", { position: { x, y: x / 2 } });
  await status(/proven/);
  expect(await downloaded(page)).toHaveLength(3);

  await page.fill("#text", "name,x,y\n<img src=x>,0,0\nb,3,0\nc,3,<b>4</b>");
  await page.tap("#solve");
  await page.locator("#messages li", { hasText: /pasted rows.*4.*<b>4<\/b>/ }).waitFor();
  await page.fill("#text", "name,x,y\n<img src=x>,0,0\nb,3,0\nc,3,4");
  await page.tap("#solve");
  await status(/length 12\b/);
  expect(await page.locator("img, b, #messages li").count()).toBe(1);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
});

test("a long search shows its tours, and can be stopped", async (context) => {
  const { page, status } = await openDemo(context);
  const buffer = Buffer.from(formatTsplib(generate("uniform-8000-1")));
  await page.setInputFiles("#file", { name: "large.tsp", mimeType: "text/plain", buffer });
  const progress = page.locator("#progress", { hasText: /^Length/ });
  const first = await progress.innerText();
  await progress.filter({ hasNotText: first }).waitFor();
  await page.click("#stop");
  await status(/^Stopped: length/);
  expect(await downloaded(page)).toHaveLength(8000);
});
